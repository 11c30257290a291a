import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { recheckAll } from "@/lib/server/archive/stored-checks/recheck";
import { queueTidy } from "@/lib/server/archive/stored-checks/tidy";
import { db, transaction } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { applySavedFixes } from "@/lib/server/archive/fixes/apply-saved-fixes";
import { queueIndexing } from "@/lib/server/archive/stored-checks/queue-indexing";
import { counted } from "@/lib/server/platform/base/wording";
import { compareRevisions } from "./compare-revisions";
import { queueComparing } from "@/lib/server/archive/stored-checks/queue-comparing";
import { queueSweep } from "@/lib/server/archive/repeats/queue-sweep";
import { storeUpload } from "./store-upload";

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

/** Says whether the whole upload is stored. The batch fails if Postgres cannot take it. */
export async function helpIngest(batchId: string, signal: AbortSignal): Promise<boolean> {
  try {
    return await storeUpload(batchId, signal);
  } catch (error) {
    if (!isDataError(error)) throw error;
    await finish(batchId, `The database refused part of the upload: ${error.message}`);
    return false;
  }
}

/** Reads an upload into documents and checks them, going on from where an earlier run stopped. */
export async function ingestBatch(batchId: string, signal: AbortSignal): Promise<void> {
  if (!(await helpIngest(batchId, signal))) return;
  // References to what came later in the file resolve first, so that no saved fix removes them as dead.
  await recheckAll(signal);
  await applySavedFixes(batchId, signal);
  await finish(batchId, await whyEmpty(batchId));
}
