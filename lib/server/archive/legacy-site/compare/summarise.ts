import type { SiteSummary } from "@/lib/api/legacy-site";
import { countCompared } from "@/lib/server/archive/legacy-site/store/matches";
import { db } from "@/lib/server/platform/db/client";
import { PAGES_WITHOUT_ARTICLE } from "./unclaimed-pages";

/** These counts read whole tables, so they are worked out once, when a comparison ends. */
export async function summarise(): Promise<SiteSummary> {
  const compared = (await countCompared(db())) ?? { articles: 0, compared: 0, matching: 0 };
  const outcomes = await db().savedMatch.groupBy({ by: ["outcome"], _count: true });
  const [{ files = 0, pages = 0, pagesWithoutArticle = 0 } = {}] = await db().$queryRaw<
    Record<string, number>[]
  >`
    SELECT count(*)::int AS files, count(DISTINCT coalesce(-claim.id, f.fingerprint))::int AS pages,
      (SELECT count(*)::int FROM (${PAGES_WITHOUT_ARTICLE}) pages) AS "pagesWithoutArticle"
    FROM saved_file f LEFT JOIN (SELECT fingerprint, min(document_id) AS id FROM saved_claim GROUP BY 1) claim USING (fingerprint)
    WHERE f.kind = 'page'`;
  const repeated = await db().$queryRaw<SiteSummary["repeated"]>`
    SELECT signature, min(label) AS label, count(*)::int AS pages FROM saved_difference
    WHERE signature !~ '^(date|byline|title):' GROUP BY signature HAVING count(*) > 1 ORDER BY pages DESC, signature LIMIT 20`;
  return {
    ...compared,
    outcomes: Object.fromEntries(outcomes.map(({ outcome, _count }) => [outcome, _count])),
    pages,
    copies: files - pages,
    pagesWithoutArticle,
    repeated,
  };
}
