import type { Reply } from "@/lib/api/endpoint";
import type { trySiteLook } from "@/lib/api/site-look";
import { stagesOf } from "@/lib/core/check/stages";
import { asText } from "@/lib/core/format/json";
import { valuesOf } from "@/lib/core/legacy-site/look/article-values";
import type { Corrections } from "@/lib/core/legacy-site/look/corrections";
import { learnLook } from "@/lib/core/legacy-site/look/learn-look";
import { readPage } from "@/lib/core/legacy-site/look/read-page";
import type { MatchedPage } from "@/lib/core/legacy-site/look/specimen";
import { SAMPLE_PAPER } from "@/lib/demo/paper";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { sampleMatches } from "@/lib/server/archive/legacy-site/store/matches";
import { readSavedPage } from "@/lib/server/archive/legacy-site/store/saved-files";
import { buildModel } from "@/lib/server/archive/preview-model/build-model";
import { uploadedLookups } from "@/lib/server/archive/preview-model/lookups";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db } from "@/lib/server/platform/db/client";
import { siteLookSetting } from "./site-look-setting";

/** The call learns while the admin waits, so it reads no more than this, however large the site is. */
const MOST_PAGES = 40;
const MOST_CHARACTERS = 5_000_000;

/** Learns from pages spread over the saved site. The sample's pages count only while there are no others. */
export async function learnSiteLook(given: Corrections | undefined): Promise<Reply<typeof trySiteLook>> {
  const matches = await sampleMatches(2 * MOST_PAGES);
  if (matches.length === 0) {
    throw new Refusal(
      "conflict",
      "No saved page is matched to an article yet. Add the saved site and a batch first.",
    );
  }
  const fileOf = new Map(matches.map(({ documentId, fileId }) => [documentId, fileId]));
  const all = (await loadSources(db(), [...fileOf.keys()])).map(({ id, record }) => ({
    documentId: id,
    document: stagesOf(record, []).upgraded,
  }));
  const own = all.filter(({ document }) => !asText(document.id).startsWith(SAMPLE_PAPER.idPrefix));
  const order = [...fileOf.keys()];
  const chosen = (own.length > 0 ? own : all).sort(
    (a, b) => order.indexOf(a.documentId) - order.indexOf(b.documentId),
  );

  const pages: (MatchedPage & { documentId: number })[] = [];
  let characters = 0;
  for (const { documentId, document } of chosen) {
    if (pages.length >= MOST_PAGES || characters > MOST_CHARACTERS) break;
    const saved = await readSavedPage(fileOf.get(documentId) ?? 0);
    const page = saved && readPage(saved.html, saved.url);
    characters += saved?.html.length ?? 0;
    if (page)
      pages.push({ documentId, page, values: valuesOf(await buildModel(document, uploadedLookups())) });
  }

  const idPrefix = own.length > 0 ? "" : SAMPLE_PAPER.idPrefix;
  const [appearance, { look: adopted }] = await Promise.all([
    appearanceSetting.read(db()),
    siteLookSetting.read(db()),
  ]);
  const corrections = given ?? (adopted?.idPrefix === idPrefix ? adopted.corrections : {});
  const { templates, parts } = learnLook(pages, corrections, appearance);
  return {
    look: { templates, idPrefix, corrections },
    parts,
    articles: pages.map(({ documentId, values }) => ({ documentId, title: values.title })),
  };
}
