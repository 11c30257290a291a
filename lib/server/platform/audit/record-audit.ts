import type { Actor } from "@/lib/api/roles";
import type { Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";

interface AuditEntry {
  /** `noun.verb`, such as `batch.sign`. */
  action: string;
  /** A sentence without its subject: "Signed 212 documents". */
  summary: string;
  batchId?: string | null;
  documentId?: number | null;
  detail?: object;
}

/** Call it in the change's own transaction. The actor is `null` for what Galley does by itself. */
export async function recordAudit(
  tx: Tx,
  actor: Pick<Actor, "id" | "name"> | null,
  { detail, summary, ...entry }: AuditEntry,
): Promise<void> {
  await tx.audit.create({
    data: {
      ...entry,
      actorId: actor?.id,
      actorName: actor?.name ?? "Galley",
      summary: storable(summary),
      detail: detail && JSON.stringify(detail),
    },
    select: { id: true },
  });
}
