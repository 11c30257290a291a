import { setTimeout as sleep } from "node:timers/promises";
import { bulkTransaction, type Bulk } from "@/lib/server/db/bulk";
import { db, Prisma } from "@/lib/server/db/client";
import { checkPage, embedsOf } from "./check-page";
import { selectObjects } from "./load-objects";
import { analyseSource, loadSources } from "./load-sources";
import { lockChecking } from "./lock";
import { readPolicy } from "./policy";
import { rankDocuments } from "./rank-documents";
import { storeVerdicts, type StoredVerdict } from "./store-verdicts";

const PAGE = 500;
const PATIENCE_MS = 120_000;

/** Takes documents off the queue and locks them in id order, as decisions do. */
async function takePage(bulk: Bulk, condition: Prisma.Sql): Promise<Map<number, StoredVerdict>> {
  const taken = await bulk.$queryRaw<{ id: number; reason: string }[]>`
    DELETE FROM recheck WHERE document_id = ANY(ARRAY(
      SELECT document_id FROM recheck WHERE ${condition} ORDER BY document_id LIMIT ${PAGE}))
    RETURNING document_id AS id, reason`;
  if (taken.length === 0) return new Map();
  const reasons = new Map(taken.map(({ id, reason }) => [id, reason]));
  const rows = await bulk.$queryRaw<Omit<StoredVerdict, "reason">[]>`
    SELECT id, key, kind, standing, embeds, digest, blocked, state,
      (SELECT signature_id IS NOT NULL FROM batch WHERE id = d.batch_id) AS signed
    FROM document d WHERE id = ANY(${[...reasons.keys()]}::int[]) ORDER BY id FOR UPDATE`;
  return new Map(rows.map((row) => [row.id, { reason: reasons.get(row.id) ?? "", ...row }]));
}

/** Checks one page of queued documents again, and returns how many. */
function recheckPage(condition: Prisma.Sql): Promise<number> {
  return bulkTransaction(async (bulk) => {
    await lockChecking(bulk);
    const page = await takePage(bulk, condition);
    if (page.size === 0) return 0;
    const ids = [...page.keys()];
    const policy = await readPolicy(bulk);
    const documents = (await loadSources(bulk, ids)).map(({ id, batchId, file, line, record, changes }) => ({
      id,
      batchId,
      file,
      line,
      stored: page.get(id) as StoredVerdict,
      analysis: analyseSource(record, changes, policy),
    }));

    const ranking = await rankDocuments(bulk, documents);
    const held = await selectObjects(bulk, Prisma.sql`document_id = ANY(${ids}::int[])`);
    const arrivals = ranking.ranked.flatMap(({ analysis, identity, stored }) => {
      const now = [analysis.key, analysis.kind, identity.standing, embedsOf(analysis)];
      const then = [stored.key, stored.kind, stored.standing, stored.embeds];
      return JSON.stringify(now) === JSON.stringify(then) ? [] : [stored.key, analysis.key];
    });
    await storeVerdicts(bulk, await checkPage(bulk, { ...ranking, held, arrivals }, policy));
    return page.size;
  });
}

/** Works through the queue until it is empty, and returns how many documents it checked. */
export async function recheckAll(signal: AbortSignal): Promise<number> {
  for (let checked = 0; ; signal.throwIfAborted()) {
    const page = await recheckPage(Prisma.sql`true`);
    if (page === 0) return checked;
    checked += page;
  }
}

/** Works through the queue until it is empty or, where other work keeps filling it, this batch is done. */
export async function recheckBatch(batchId: string, signal: AbortSignal): Promise<void> {
  // The whole queue, because this batch's objects may be held by a document of another.
  while ((await isRechecking(batchId)) || (await queueIsShort())) {
    if ((await recheckPage(Prisma.sql`true`)) === 0) return;
    signal.throwIfAborted();
  }
}

async function queueIsShort(): Promise<boolean> {
  const rows = await db().$queryRaw<unknown[]>`SELECT 1 FROM recheck OFFSET ${PAGE} LIMIT 1`;
  return rows.length === 0;
}

/**
 * For a caller who wants to see the result of a change: re-checks these documents ahead of the queue,
 * and what that stirs up as long as it is little. The worker does the rest.
 */
export async function recheckNow(documentIds: readonly number[] = []): Promise<void> {
  if (documentIds.length > 0 && documentIds.length <= PAGE) {
    await recheckPage(Prisma.sql`document_id = ANY(${documentIds}::int[])`);
  }
  for (let round = 0; round < 3 && (await queueIsShort()); round++) {
    if (!(await isRechecking()) || (await recheckPage(Prisma.sql`true`)) === 0) return;
  }
}

async function isRechecking(batchId?: string): Promise<boolean> {
  return (await db().recheck.findFirst({ where: { batchId }, select: { documentId: true } })) !== null;
}

/** Waits, for a while, until the stored verdicts of a batch (or of all) are up to date. Says whether they are. */
export async function awaitRechecks(batchId?: string): Promise<boolean> {
  const deadline = Date.now() + PATIENCE_MS;
  while (await isRechecking(batchId)) {
    if (Date.now() > deadline) return false;
    if (await queueIsShort()) await recheckPage(Prisma.sql`true`);
    else await sleep(200);
  }
  return true;
}
