import type { PreviewModel } from "@/lib/api/preview";
import { asList, asObject, asText } from "@/lib/core/format/json";
import { webUrl } from "@/lib/core/html/allowed-url";
import { inventory } from "@/lib/core/html/inventory";
import { originalUrl } from "@/lib/core/html/original-url";
import { sampleMediaPath } from "@/lib/core/html/sample-media";
import { NO_HOST } from "@/lib/core/legacy-site/pages/address";
import type { Policy } from "@/lib/core/model/types";
import { findSavedPictures } from "@/lib/server/archive/legacy-site/store/saved-files";
import { db } from "@/lib/server/platform/db/client";

/** Far more than a page shows. It bounds the work for a stub that carries a whole picture library. */
const MOST_PICTURES = 500;

function picturesOf({ document, objects, articles }: PreviewModel): string[] {
  const inText = [document, ...Object.values(articles).map((article) => article.document)]
    .flatMap(({ content }) => asList(asObject(content).body).map((block) => asText(asObject(block).html)))
    .filter((html) => /<img/i.test(html))
    .flatMap((html) => inventory(html).elements.filter(({ name }) => name === "img"))
    .map(({ attributes }) => attributes.find(({ name }) => name === "src")?.value ?? "");
  const media = Object.values(objects).filter(({ type }) => type === "image" || type === "infographic");
  return [...media.map(({ url }) => asText(url)), ...inText].map((url) => url.trim());
}

/** Notes in each model which of its pictures the saved site holds. They are forms of one article. */
export async function addSavedPictures(models: PreviewModel[], policy: Policy): Promise<void> {
  const base = originalUrl(policy.originalUrlPattern, models[0]?.document ?? {}) ?? policy.siteAddress;
  const wanted = [...new Set(models.flatMap(picturesOf))].slice(0, MOST_PICTURES).flatMap((written) => {
    const url = written && !sampleMediaPath(written) && webUrl(written, base ?? `https://${NO_HOST}/`)?.href;
    return url ? [{ written, url }] : [];
  });
  if (wanted.length === 0 || (await db().savedSite.count()) === 0) return;
  const held = await findSavedPictures(wanted.map(({ url }) => url));
  const savedPictures = Object.fromEntries(
    wanted.flatMap(({ written, url }) => {
      const file = held.get(url);
      return file ? [[written, file.url]] : [];
    }),
  );
  for (const model of models) model.savedPictures = savedPictures;
}
