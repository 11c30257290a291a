import { repeatableTransaction, type Bulk } from "@/lib/server/platform/db/bulk";
import { FROZEN } from "@/lib/server/archive/batch-state/signed-sql";
import { Prisma } from "@/lib/server/platform/db/client";
import { refreshAnalyses, type Analysed } from "./analyse-stored";
import { carryFixes } from "./carry-fixes";
import { checkPage, embedsOf } from "./check-page";
import { selectObjects } from "./load-objects";
import { besideOtherChecks, requireAlone } from "./lock";
import { readPolicy } from "./policy";
import { queueRecheck } from "./queue-recheck";
import { rankDocuments, storableLegacyId, type Located, type Ranking } from "./rank-documents";
import { settleDecisions } from "./settle-decisions";
import { storeResults, type StoredResult } from "./store-results";
import type { Analysis } from "@/lib/core/model/types";
import { findFixSources } from "./find-fix-sources";

/** Takes documents off the queue and locks them in id order, as decisions do. */
async function takePage(bulk: Bulk, ids: readonly number[]): Promise<Map<number, StoredResult>> {
  const taken = await bulk.$queryRaw<{ id: number; reason: string }[]>`
    DELETE FROM recheck WHERE document_id = ANY(ARRAY(
      SELECT document_id FROM recheck WHERE document_id = ANY(${ids}::int[]) ORDER BY 1 FOR UPDATE))
    RETURNING document_id AS id, reason`;
  if (taken.length === 0) return new Map();
  const reasons = new Map(taken.map(({ id, reason }) => [id, reason]));
  const rows = await bulk.$queryRaw<Omit<StoredResult, "reason">[]>`
    SELECT id, key, kind, standing, embeds, legacy_id AS "legacyId", rival_id AS "rivalId", twin_id AS "twinId",
      digest, blocked, state,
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

type Page = Ranking<Located & { analysis: Analysis; stored: StoredResult }>;

/** Whether the page changes who a document is, or passes a fix or an objection between records. */
async function concernsOtherRecords(bulk: Bulk, page: Page): Promise<boolean> {
  const { ranked, displaced, family } = page;
  return (
    displaced.length > 0 ||
    ranked.some(
      ({ analysis, identity, rivalId, stored }) =>
        storableLegacyId(analysis.legacyId) !== stored.legacyId ||
        rivalId !== stored.rivalId ||
        (identity.twin?.documentId ?? null) !== stored.twinId,
    ) ||
    (family.rows.length > ranked.length && family.rows.some(({ objected }) => objected)) ||
    (await findFixSources(bulk, page, false)).size > 0
  );
}

async function checkAgain(bulk: Bulk, among: readonly number[], ahead: readonly Analysed[]): Promise<number> {
  const page = await takePage(bulk, among);
  if (page.size === 0) return 0;
  const ids = [...page.keys()];
  const policy = await readPolicy(bulk);
  const documents = (await refreshAnalyses(bulk, ids, policy, ahead)).map((document) =>
    Object.assign(document, { stored: page.get(document.id) as StoredResult }),
  );

  const ranking = await rankDocuments(bulk, documents);
  if (await concernsOtherRecords(bulk, ranking)) {
    requireAlone(bulk);
    await carryFixes(bulk, ranking, policy, false);
  }
  const held = await selectObjects(bulk, Prisma.sql`document_id = ANY(${ids}::int[])`);
  const arrivals = ranking.ranked.flatMap(({ analysis, identity, stored }) => {
    const now = [analysis.key, analysis.kind, identity.standing, embedsOf(analysis)];
    const then = [stored.key, stored.kind, stored.standing, stored.embeds];
    return JSON.stringify(now) === JSON.stringify(then) ? [] : [stored.key, analysis.key];
  });
  if (arrivals.length > 0) requireAlone(bulk);
  await storeResults(bulk, await checkPage(bulk, { ...ranking, held, arrivals }, policy));
  await settleDecisions(bulk, ranking.family);
  await passEditsOn(bulk, ranking);
  return page.size;
}

/**
 * Checks again the documents `among` these that are still queued, and returns how many.
 * `ahead` are analyses that were made before the lock was taken.
 */
export function recheckPage(among: readonly number[], ahead: readonly Analysed[] = []): Promise<number> {
  return repeatableTransaction((bulk) => besideOtherChecks(bulk, () => checkAgain(bulk, among, ahead)));
}
