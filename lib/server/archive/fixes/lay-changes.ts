import type { Actor } from "@/lib/api/roles";
import type { Change } from "@/lib/core/model/types";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import type { Tx } from "@/lib/server/platform/db/client";
import { pagesOf } from "@/lib/server/platform/db/pages";
import { storable } from "@/lib/server/platform/db/storable";
import { storeChanges } from "@/lib/server/archive/stored-checks/store-changes";

export interface PlannedChange {
  documentId: number;
  change: Change;
  cause?: string;
}

export interface NewFix {
  label: string;
  kind: string;
  batchId?: string | null;
  /** The article that the person was looking at, for its history. */
  documentId?: number;
  cause?: string;
  answer?: string;
  /** For an edit of a shared object. */
  objectKey?: string;
  saved?: boolean;
  /** For the audit log, where the label alone would not say enough. */
  summary?: string;
}

/** Adds changes to a fix, and queues the documents that they concern. */
export async function extendFix(
  tx: Tx,
  fix: { id: number; label: string; actorName: string },
  changes: readonly PlannedChange[],
): Promise<void> {
  for (const page of pagesOf(changes, 5000)) {
    const documentIds = [...new Set(page.map(({ documentId }) => documentId))];
    // Raw, because Prisma would send thousands of ids as separate parameters.
    const documents = await tx.$queryRaw<{ id: number; batchId: string }[]>`
      SELECT id, batch_id AS "batchId" FROM document WHERE id = ANY(${documentIds}::int[])`;
    await storeChanges(
      tx,
      page.map(({ documentId, change, cause }) => ({
        fixId: fix.id,
        documentId,
        change,
        cause: cause ?? null,
      })),
      new Map(documents.map(({ id, batchId }) => [id, batchId])),
    );
    await queueRecheck(tx, { documentIds }, `${fix.actorName} changed it (${fix.label})`);
  }
}

/** Records one undoable fix, and returns its id. */
export async function layChanges(
  tx: Tx,
  actor: Actor,
  { documentId, summary, ...described }: NewFix,
  changes: readonly PlannedChange[],
): Promise<number> {
  await lockChecking(tx);
  const fix = await tx.fix.create({
    data: { ...described, label: storable(described.label), actorId: actor.id, actorName: actor.name },
  });
  await extendFix(tx, fix, changes);
  await recordAudit(tx, actor, {
    action: fix.kind === "edit" ? "fix.edit" : "fix.apply",
    summary: summary ?? fix.label,
    batchId: fix.batchId,
    documentId,
    detail: { fixId: fix.id, cause: fix.cause, answer: fix.answer, saved: fix.saved },
  });
  return fix.id;
}
