import { z } from "zod";
import type { Compared } from "@/lib/api/legacy-site";
import { PAGE_FACT, type PageDifference } from "@/lib/core/model/page-difference";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { readSavedPage, type SavedPage } from "./saved-files";

/** The rows of `document d` that are compared. */
export const LIVE_ARTICLE = Prisma.sql`d.kind = 'article' AND d.standing IN ('current', 'duplicate', 'conflict')`;

const StoredDifferences = z.array(z.custom<PageDifference>((value) => typeof value === "object"));

/** An article's saved page, and what the article lacks of it. */
export async function pageOfDocument(
  documentId: number,
): Promise<(SavedPage & { method: string; differences: PageDifference[] }) | null> {
  const match = await db().savedMatch.findUnique({ where: { documentId } });
  const page = match?.fileId ? await readSavedPage(match.fileId) : null;
  if (!match || !page) return null;
  const [fact] =
    match.differences === 0
      ? []
      : await db().$queryRaw<{ json: string }[]>`
          SELECT json FROM document_fact WHERE document_id = ${documentId} AND topic = ${PAGE_FACT}`;
  return {
    ...page,
    method: match.outcome,
    differences: fact ? parseStored(StoredDifferences, fact.json) : [],
  };
}

/** Articles with their pages, spread over the site, and the same ones each time. */
export function sampleMatches(most: number): Promise<{ documentId: number; fileId: number }[]> {
  return db().$queryRaw`
    SELECT max(document_id) AS "documentId", file_id AS "fileId" FROM saved_match WHERE file_id IS NOT NULL
    GROUP BY file_id ORDER BY hashint4(file_id) LIMIT ${most}`;
}

/** For one batch, or for all. `null` when there is no saved site. */
export async function countCompared(tx: Sql, batchId?: string): Promise<Compared | null> {
  const [counts] = await tx.$queryRaw<Compared[]>`
    SELECT counts.* FROM saved_site, LATERAL (
      SELECT count(*)::int AS articles, count(m.file_id)::int AS compared,
        count(m.file_id) FILTER (WHERE m.differences = 0)::int AS matching
      FROM document d LEFT JOIN saved_match m ON m.document_id = d.id
      WHERE ${LIVE_ARTICLE} AND ${batchId === undefined ? Prisma.sql`true` : Prisma.sql`d.batch_id = ${batchId}`}) counts`;
  return counts ?? null;
}
