import { bulkTransaction, type Bulk } from "@/lib/server/platform/db/bulk";
import { FROZEN } from "@/lib/server/archive/batch-state/signed-sql";
import { Prisma } from "@/lib/server/platform/db/client";
import { refreshAnalyses, type Analysed } from "./analyse-stored";
import { carryFixes } from "./carry-fixes";
import { checkPage, embedsOf } from "./check-page";
import { selectObjects } from "./load-objects";
import { lockChecking } from "./lock";
import { readPolicy } from "./policy";
import { queueRecheck } from "./queue-recheck";
import { rankDocuments, type Ranking } from "./rank-documents";
import { settleDecisions } from "./settle-decisions";
import { storeResults, type StoredResult } from "./store-results";

/** Takes documents off the queue and locks them in id order, as decisions do. */
async function takePage(bulk: Bulk, ids: readonly number[]): Promise<Map<number, StoredResult>> {
  const taken = await bulk.$queryRaw<{ id: number; reason: string }[]>`
    DELETE FROM recheck WHERE document_id = ANY(${ids}::int[]) RETURNING document_id AS id, reason`;
  if (taken.length === 0) return new Map();
  const reasons = new Map(taken.map(({ id, reason }) => [id, reason]));
  const rows = await bulk.$queryRaw<Omit<StoredResult, "reason">[]>`
    SELECT id, key, kind, standing, embeds, digest, blocked, state,
      ${FROZEN} AS signed
    FROM document d WHERE id = ANY(${[...reasons.keys()]}::int[]) ORDER BY id FOR UPDATE`;
  return new Map(rows.map((row) => [row.id, { reason: reasons.get(row.id) ?? "", ...row }]));
}

/** An edit of a blocked twin belongs to the article, which is sent under the other id. */
async function passEditsOn(bulk: Bulk, { ranked, family }: Ranking<{ id: number }>): Promise<void> {
  const edited = new Set(family.rows.flatMap(({ id, edited }) => (edited ? [id] : [])));
  const twinIds = ranked.flatMap(({ id, identity }) => (edited.has(id) && identity.twin?.documentId) || []);
  if (twinIds.length === 0) return;
  const where = Prisma.sql`d.standing = 'current' AND d.twin_id IS NULL
    AND d.key IN (SELECT key FROM document WHERE id = ANY(${twinIds}::int[]))`;
  await queueRecheck(bulk, { where }, "It was edited under its other id");
}

/**
 * Checks again the documents `among` these that are still queued, and returns how many.
 * `ahead` are analyses that were made before the lock was taken.
 */
export function recheckPage(among: readonly number[], ahead: readonly Analysed[] = []): Promise<number> {
  return bulkTransaction(async (bulk) => {
    await lockChecking(bulk);
    const page = await takePage(bulk, among);
    if (page.size === 0) return 0;
    const ids = [...page.keys()];
    const policy = await readPolicy(bulk);
    const documents = (await refreshAnalyses(bulk, ids, policy, ahead)).map((document) =>
      Object.assign(document, { stored: page.get(document.id) as StoredResult }),
    );

    const ranking = await rankDocuments(bulk, documents);
    await carryFixes(bulk, ranking, policy, false);
    const held = await selectObjects(bulk, Prisma.sql`document_id = ANY(${ids}::int[])`);
    const arrivals = ranking.ranked.flatMap(({ analysis, identity, stored }) => {
      const now = [analysis.key, analysis.kind, identity.standing, embedsOf(analysis)];
      const then = [stored.key, stored.kind, stored.standing, stored.embeds];
      return JSON.stringify(now) === JSON.stringify(then) ? [] : [stored.key, analysis.key];
    });
    await storeResults(bulk, await checkPage(bulk, { ...ranking, held, arrivals }, policy));
    await settleDecisions(bulk, ranking.family);
    await passEditsOn(bulk, ranking);
    return page.size;
  });
}
