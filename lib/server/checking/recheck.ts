import { setTimeout as sleep } from "node:timers/promises";
import { bulkTransaction } from "@/lib/server/db/bulk";
import { db } from "@/lib/server/db/client";
import { overlap } from "@/lib/server/db/overlap";
import { analyseStored, type Analysed } from "./analyse-stored";
import { readPolicy } from "./policy";
import { RECHECK_PAGE, recheckPage } from "./recheck-page";
import { queueTidy } from "./tidy";

const PATIENCE_MS = 120_000;
/** Fewer than this leave too little in the tallies to be worth folding. */
const TIDY_AFTER = 100;

/** One pass over the queue in id order, analysed without the lock. */
async function* queuedPages(): AsyncGenerator<{ ids: number[]; ahead: Analysed[] }> {
  for (let after = 0; ;) {
    const rows = await db().$queryRaw<{ id: number }[]>`
      SELECT document_id AS id FROM recheck WHERE document_id > ${after} ORDER BY 1 LIMIT ${RECHECK_PAGE}`;
    const ids = rows.map(({ id }) => id);
    if (ids.length === 0) return;
    // Through the driver, which reads long texts with less work than Prisma.
    yield { ids, ahead: await bulkTransaction(async (tx) => analyseStored(tx, ids, await readPolicy(tx))) };
    after = Math.max(...ids);
  }
}

async function passOverQueue(signal: AbortSignal): Promise<void> {
  let checked = 0;
  await overlap(queuedPages(), async ({ ids, ahead }) => {
    signal.throwIfAborted();
    checked += await recheckPage(ids, ahead);
    return true;
  });
  if (checked > TIDY_AFTER) await queueTidy(db());
}

let pass: Promise<void> | undefined;

/** Works through the queue until it is empty. Callers in one process share a pass, so none is analysed twice. */
export async function recheckAll(signal: AbortSignal): Promise<void> {
  while (await isRechecking()) await (pass ??= passOverQueue(signal).finally(() => (pass = undefined)));
}

async function queueIsShort(): Promise<boolean> {
  const rows = await db().$queryRaw<unknown[]>`SELECT 1 FROM recheck OFFSET ${RECHECK_PAGE} LIMIT 1`;
  return rows.length === 0;
}

/**
 * For a caller who wants to see the result of a change: re-checks these documents ahead of the queue,
 * and what that stirs up as long as it is little. The worker does the rest.
 */
export async function recheckNow(documentIds: readonly number[] = []): Promise<void> {
  if (documentIds.length > 0 && documentIds.length <= RECHECK_PAGE) await recheckPage(documentIds);
  for (let round = 0; round < 3 && (await queueIsShort()); round++) {
    if (!(await isRechecking()) || (await recheckPage()) === 0) return;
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
    if (await queueIsShort()) await recheckPage();
    else await sleep(200);
  }
  return true;
}
