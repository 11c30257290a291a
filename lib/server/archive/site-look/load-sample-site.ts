import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { zipSync } from "fflate";
import type { Actor } from "@/lib/api/roles";
import { valuesOf } from "@/lib/core/legacy-site/look/article-values";
import { learnLook } from "@/lib/core/legacy-site/look/learn-look";
import { readPage } from "@/lib/core/legacy-site/look/read-page";
import { SAMPLE_PAPER } from "@/lib/demo/paper";
import { SAMPLE_FONTS, sampleSite } from "@/lib/demo/site/sample-site";
import { appearanceSetting, stylesheetSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { fontFile } from "@/lib/server/archive/appearance/font-file";
import { uploadSite } from "@/lib/server/archive/legacy-site/upload-site";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";
import { db, transaction } from "@/lib/server/platform/db/client";
import { putInForce, stylesheetsOf } from "./adopt-site-look";
import { siteLookSetting } from "./site-look-setting";

/**
 * Adds the sample's saved site, unless there is a saved site already. Its look is then used for the sample's
 * articles, unless the newsroom has chosen a look of its own.
 */
export async function loadSampleSite(actor: Actor): Promise<void> {
  if ((await db().savedSite.count()) > 0) return;
  const { files, pictures, articles } = sampleSite();
  const bytes: Record<string, Uint8Array> = {};
  for (const [path, text] of Object.entries(files)) bytes[path] = Buffer.from(text);
  for (const file of pictures)
    bytes[`pictures/${file}`] = await readFile(join(PACKAGE_ROOT, "public/sample", file));
  for (const { family, file } of SAMPLE_FONTS) {
    bytes[`assets/${file}`] = new Uint8Array(await (await fontFile(family, file)).arrayBuffer());
  }
  await uploadSite(actor, { name: "Sample site", url: `${SAMPLE_PAPER.site}/`, bytes: [zipSync(bytes)] });

  // Each page's article is known here, so the look need not wait until they have been matched.
  const pages = articles.flatMap(({ path, ...article }) => {
    const page = readPage(files[path] ?? "", `${SAMPLE_PAPER.site}/${path}`);
    return page ? [{ page, values: valuesOf(article) }] : [];
  });
  const { templates } = learnLook(pages, {}, { locale: "en-GB", timeZone: "UTC" });
  const look = { templates, idPrefix: SAMPLE_PAPER.idPrefix, corrections: {} };
  await transaction(async (tx) => {
    await lockChecking(tx);
    const { theme, masthead } = await appearanceSetting.read(tx);
    const { stylesheet } = await stylesheetSetting.read(tx);
    const { look: adopted } = await siteLookSetting.read(tx);
    if (theme === "broadsheet" && !masthead && !stylesheet && !adopted)
      await putInForce(tx, actor, look, stylesheetsOf(look));
  });
}
