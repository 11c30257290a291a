import { setTimeout as sleep } from "node:timers/promises";
import { bulkTransaction } from "@/lib/server/platform/db/bulk";
import { db } from "@/lib/server/platform/db/client";
import { analyseStored } from "./analyse-stored";
import { sourcePages } from "./load-sources";
import { readPolicy } from "./policy";
import { recheckPage } from "./recheck-page";
import { queueTidy } from "./tidy";
import { join, twoAtATime } from "@/lib/server/platform/jobs/shared-work";
import { claimDocuments, DOCUMENTS_IN_A_PAGE as PAGE } from "./claim-documents";
import { RECHECK, startRechecking } from "./queue-recheck";

const PATIENCE_MS = 120_000;
/** Fewer than this leave too little in the tallies to be worth folding. */
const TIDY_AFTER = 100;

async function queuedFrom(from: number, take: number): Promise<number[]> {
  const rows = await db().$queryRaw<{ id: number }[]>`
    SELECT document_id AS id FROM recheck WHERE document_id >= ${from} ORDER BY 1 LIMIT ${take}`;
  return rows.map(({ id }) => id);
}

/** One pass over the queue in id order, together with any other worker that is free. */
function passOverQueue(signal: AbortSignal): Promise<void> {
  return join(RECHECK, "recheck", async (claims) => {
    let checked = 0;
    if (await db().recheck.findFirst({ skip: PAGE })) await startRechecking(db());
    await twoAtATime(claimDocuments(claims, queuedFrom), async ({ ids, runs }) => {
      for await (const page of sourcePages(db(), ids, PAGE)) {
        signal.throwIfAborted();
        // Through the driver, which reads long texts with less work than Prisma.
        const ahead = await bulkTransaction(async (tx) => analyseStored(tx, page, await readPolicy(tx)));
        const count = await recheckPage(page, ahead);
        checked += count;
      }
      await claims.release(runs);
    });
    await claims.awaitOthers();
    if (checked > TIDY_AFTER) await queueTidy(db());
  });
}

let pass: Promise<void> | undefined;

/** Works through the queue until it is empty. Callers in one process share a pass, so none is analysed twice. */
export async function recheckAll(signal: AbortSignal): Promise<void> {
  while (await isRechecking()) await (pass ??= passOverQueue(signal).finally(() => (pass = undefined)));
}

async function recheckThese(ids: readonly number[]): Promise<void> {
  for await (const page of sourcePages(db(), ids, PAGE)) await recheckPage(page);
}

/** Re-checks the whole queue if it is shorter than a page. Returns false if it is empty or longer. */
async function recheckIfShort(): Promise<boolean> {
  const queued = await queuedFrom(0, PAGE);
  if (queued.length === 0 || queued.length === PAGE) return false;
  await recheckThese(queued);
  return true;
}

/**
 * For a caller who wants to see the result of a change: re-checks these documents ahead of the queue,
 * and then the documents that depend on them, if those are few. The worker does the rest.
 */
export async function recheckNow(documentIds: readonly number[] = []): Promise<void> {
  if (documentIds.length <= PAGE) await recheckThese(documentIds);
  for (let round = 0; round < 3; round++) if (!(await recheckIfShort())) return;
}

async function isRechecking(batchId?: string): Promise<boolean> {
  return (await db().recheck.findFirst({ where: { batchId }, select: { documentId: true } })) !== null;
}

/** Waits, for a while, until the stored results of a batch (or of all) are up to date. Says whether they are. */
export async function awaitRechecks(batchId?: string, signal?: AbortSignal): Promise<boolean> {
  const deadline = Date.now() + PATIENCE_MS;
  while (await isRechecking(batchId)) {
    signal?.throwIfAborted();
    if (Date.now() > deadline) return false;
    if (!(await recheckIfShort())) await sleep(200);
  }
  return true;
}
