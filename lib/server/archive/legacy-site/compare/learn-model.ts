import { learnSite, SAMPLE_PAGES } from "@/lib/core/legacy-site/learn/learn-site";
import type { Pair } from "@/lib/core/legacy-site/parts/locate-parts";
import type { SiteModel } from "@/lib/core/legacy-site/parts/site-model";
import { LIVE_ARTICLE } from "@/lib/server/archive/legacy-site/store/matches";
import { modelOf } from "@/lib/server/archive/legacy-site/store/site-state";
import { db } from "@/lib/server/platform/db/client";
import { matchArticles } from "./match-articles";
import { inRound, type Round } from "./round";

/** Every article that may have a page, in groups that are each spread over the whole archive. */
async function* spreadOut({ version }: Round): AsyncGenerator<number[]> {
  const { _min, _max } = await db().document.aggregate({ _min: { id: true }, _max: { id: true } });
  const [first, last] = [_min.id ?? 0, _max.id ?? 0];
  const step = Math.ceil((last - first + 1) / SAMPLE_PAGES);
  for (let start = first; start < first + step; start++) {
    const rows = await db().$queryRaw<{ id: number }[]>`
      SELECT d.id FROM document d WHERE d.id = ANY(ARRAY(SELECT generate_series(${start}::int, ${last}::int, ${step}::int)))
        AND ${LIVE_ARTICLE}
        AND NOT EXISTS (SELECT FROM saved_match WHERE document_id = d.id AND version = ${version} AND file_id IS NULL)`;
    yield rows.map(({ id }) => id);
  }
}

function sampleOf(round: Round): (model: SiteModel) => AsyncGenerator<Pair> {
  let chosen: number[] | undefined;
  return async function* (model) {
    // By page, so that an article which was uploaded twice does not make its own text look like furniture.
    const found = new Map<number, number>();
    for await (const ids of chosen ? [chosen] : spreadOut(round)) {
      for await (const { id, choice } of matchArticles(ids, round.pattern, model)) {
        round.signal.throwIfAborted();
        if (!choice || found.has(choice.candidate.fingerprint)) continue;
        yield choice.pair;
        if (found.set(choice.candidate.fingerprint, id).size === SAMPLE_PAGES) break;
      }
      if (found.size === SAMPLE_PAGES) break;
    }
    chosen = [...found.values()];
  };
}

/** The model to compare with. It is learnt again when the pages have changed, or when more of them may have articles. */
export async function learnModel(round: Round): Promise<SiteModel> {
  const site = await db().savedSite.findFirstOrThrow();
  const known = modelOf(site.model);
  if (site.modelVersion === round.version && known.pages >= SAMPLE_PAGES) return known;
  const model = await learnSite(sampleOf(round));
  const stored = JSON.stringify(model);
  await inRound(round, async (bulk) => {
    await bulk.$executeRaw`UPDATE saved_site SET model = ${stored}, model_version = ${round.version}`;
    if (stored === site.model) return;
    await bulk.$executeRaw`UPDATE saved_match SET version = 0 WHERE file_id IS NOT NULL AND version = ${round.version}`;
    await bulk.$executeRaw`UPDATE saved_file SET is_article = NULL WHERE is_article IS NOT NULL`;
  });
  return model;
}
