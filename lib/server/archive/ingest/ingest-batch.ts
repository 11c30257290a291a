import { SourceChoices } from "@/lib/api/sources";
import type { ReadOptions } from "@/lib/core/format/reader/types";
import { SourceSet } from "@/lib/core/sources/source-set";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { recheckAll } from "@/lib/server/archive/stored-checks/recheck";
import { foldTallies, queueTidy } from "@/lib/server/archive/stored-checks/tidy";
import { db, transaction } from "@/lib/server/platform/db/client";
import { overlap } from "@/lib/server/platform/db/overlap";
import { storable } from "@/lib/server/platform/db/storable";
import { applySavedFixes } from "@/lib/server/archive/fixes/apply-saved-fixes";
import { queueIndexing } from "@/lib/server/archive/stored-checks/queue-indexing";
import { counted } from "@/lib/server/platform/base/wording";
import { compareRevisions } from "./compare-revisions";
import { readPages } from "./read-pages";
import { storePage } from "./store-page";
import { uploadSource } from "./upload-source";
import { queueComparing } from "@/lib/server/archive/stored-checks/queue-comparing";
import { queueSweep } from "@/lib/server/archive/repeats/queue-sweep";

const PAGES_BETWEEN_FOLDS = 40;

type Upload = Parameters<typeof uploadSource>[0] & { itemsRead: number; sourceChoices: string | null };

/** Returns whether it reached the end. */
async function storeUpload(batch: Upload, signal: AbortSignal): Promise<boolean> {
  let stored = 0;
  const { timeZone } = await readPolicy(db());
  const sources = new SourceSet({ ...parseStored(SourceChoices, batch.sourceChoices ?? "{}"), timeZone });
  const read = (options: ReadOptions) => sources.readWhole(uploadSource(batch), options);
  const pages = readPages(read, batch.itemsRead, () => readPolicy(db()));
  const reachedEnd = await overlap(pages, async (page) => {
    signal.throwIfAborted();
    if (++stored % PAGES_BETWEEN_FOLDS === 0) await foldTallies();
    return storePage(batch.id, page);
  });
  const [account] = sources.accounts;
  if (reachedEnd && account)
    await db().batch.update({ where: { id: batch.id }, data: { sourceAccount: JSON.stringify(account) } });
  return reachedEnd;
}

async function finish(batchId: string, failure: string | null): Promise<void> {
  const comparison = failure === null ? await compareRevisions(batchId) : null;
  await transaction(async (tx) => {
    const { count } = await tx.batch.updateMany({
      where: { id: batchId, status: "ingesting" },
      data: {
        status: failure === null ? "in_review" : "failed",
        failure: failure && storable(failure),
        comparison: comparison && JSON.stringify(comparison),
      },
    });
    if (count === 0) return;
    const { _sum } = await tx.stateTally.aggregate({ where: { batchId }, _sum: { documents: true } });
    const summary = failure ?? `Read and checked ${counted(_sum.documents ?? 0, "record")}`;
    await recordAudit(tx, null, { action: failure === null ? "batch.read" : "batch.fail", summary, batchId });
    await queueTidy(tx);
    await queueIndexing(tx);
    await queueComparing(tx, { batchId });
    if (failure === null) await queueSweep(tx, batchId, _sum.documents ?? 0);
  });
}

async function whyEmpty(batchId: string): Promise<string | null> {
  if (await db().batchIdRange.findFirst({ where: { batchId } })) return null;
  const refusal = await db().readNote.findFirst({
    where: { batchId, refused: true },
    orderBy: { id: "asc" },
  });
  const fromOtherSystem = await db().batch.count({ where: { id: batchId, sourceAccount: { not: null } } });
  if (fromOtherSystem > 0 && !refusal) return "This export holds no published posts.";
  return refusal?.message ?? "The upload holds no records. Expected migration documents in JSON or NDJSON.";
}

/** Postgres's classes for a value that it cannot take: trying again would fail again. */
function isDataError(error: unknown): error is Error {
  return error instanceof Error && "code" in error && /^(22|54)/.test(String(error.code));
}

/** Reads an upload into documents and checks them, going on from where an earlier run stopped. */
export async function ingestBatch(batchId: string, signal: AbortSignal): Promise<void> {
  const batch = await db().batch.findUnique({ where: { id: batchId } });
  if (batch?.status !== "ingesting") return;
  try {
    if (!(await storeUpload(batch, signal))) return;
  } catch (error) {
    if (!isDataError(error)) throw error;
    return finish(batchId, `The database refused part of the upload: ${error.message}`);
  }
  // References to what came later in the file resolve first, so that no saved fix removes them as dead.
  await recheckAll(signal);
  await applySavedFixes(batchId, signal);
  await finish(batchId, await whyEmpty(batchId));
}
