import { setImmediate as breathe } from "node:timers/promises";
import { isArticlePage } from "@/lib/core/legacy-site/learn/article-pages";
import { outlineOf } from "@/lib/core/legacy-site/pages/outline";
import type { SiteModel } from "@/lib/core/legacy-site/parts/site-model";
import { loadPacked, pageOf } from "@/lib/server/archive/legacy-site/store/saved-files";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { inRound, type Round } from "./round";

const UNCLAIMED = Prisma.sql`f.kind = 'page' AND NOT EXISTS (SELECT FROM saved_claim WHERE fingerprint = f.fingerprint)`;

/** The article pages that have no article. Of the copies of one page, it has the one with the plainest address. */
export const PAGES_WITHOUT_ARTICLE = Prisma.sql`
  SELECT DISTINCT ON (fingerprint) id, title, url, path FROM saved_file f WHERE is_article AND ${UNCLAIMED}
  ORDER BY fingerprint, path LIKE '%=%', length(path), id DESC`;

/** Works out, for each page that no article claims, whether it shows an article. */
export async function classifyPages(round: Round, model: SiteModel): Promise<void> {
  await db().$executeRaw`ANALYZE (SKIP_LOCKED) saved_claim, saved_match`;
  for (let after = 0; ;) {
    const rows = await db().$queryRaw<{ id: number }[]>`
      SELECT id FROM saved_file f WHERE id > ${after} AND is_article IS NULL AND ${UNCLAIMED} ORDER BY id LIMIT 100`;
    const ids = rows.map(({ id }) => id);
    if (ids.length === 0) return;
    after = Math.max(...ids);
    const articles: number[] = [];
    for (const packed of await loadPacked(ids)) {
      if (isArticlePage(outlineOf(pageOf(packed).html), packed.url, model)) articles.push(packed.id);
      await breathe();
    }
    await inRound(
      round,
      (bulk) =>
        bulk.$executeRaw`UPDATE saved_file SET is_article = id = ANY(${articles}::int[]) WHERE id = ANY(${ids}::int[])`,
    );
  }
}
