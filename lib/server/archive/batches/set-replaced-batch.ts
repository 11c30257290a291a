import type { Actor } from "@/lib/api/roles";
import { findBatch, whyNot } from "@/lib/server/archive/batch-state/lock-batch";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { transaction } from "@/lib/server/platform/db/client";

/** Marks a batch as a whole new export of an earlier one. This changes no article: people decide on those that are gone. */
export function setReplacedBatch(actor: Actor, batchId: string, replacesId: string | null): Promise<void> {
  return transaction(async (tx) => {
    const batch = await findBatch(tx, batchId);
    const earlier = replacesId === null ? null : await findBatch(tx, replacesId);
    if (batch.replacesId === replacesId) return;
    const unusable = [batch, earlier].find(
      (each) => each && (each.status === "withdrawn" || each.failure !== null),
    );
    if (unusable) throw new Refusal("conflict", whyNot(unusable));
    if (earlier && earlier.createdAt >= batch.createdAt)
      throw new Refusal("invalid", "A batch can replace only one that was uploaded before it.");
    await tx.batch.update({ where: { id: batchId }, data: { replacesId } });
    const summary = earlier
      ? `Marked “${batch.name}” as replacing “${earlier.name}”`
      : `Marked “${batch.name}” as replacing no other batch`;
    await recordAudit(tx, actor, { action: "batch.replace", summary, batchId, detail: { replacesId } });
  });
}
