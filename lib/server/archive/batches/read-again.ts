import type { Actor } from "@/lib/api/roles";
import type { SourceChoices } from "@/lib/api/sources";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { uploadSource } from "@/lib/server/archive/ingest/upload-source";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { transaction } from "@/lib/server/platform/db/client";
import { sourceChoices } from "./source-choices";
import { uploadBatch } from "./upload-batch";

/** The result is a corrected export like any other, so the decisions and edits of the first reading carry over. */
export async function readAgain(
  actor: Actor,
  batchId: string,
  choices: SourceChoices,
): Promise<{ id: string; repeat: boolean }> {
  const batch = await transaction(async (tx) => {
    const found = await findBatch(tx, batchId);
    if (found.sourceAccount === null)
      throw new Refusal("conflict", "Only a WordPress export has post types and custom fields to choose.");
    await sourceChoices.write(tx, choices);
    const summary = "Chose the post types and custom fields to take from WordPress exports";
    await recordAudit(tx, actor, { action: "settings.sources", summary, batchId, detail: choices });
    return found;
  });
  const source = uploadSource(batch);
  return uploadBatch(actor, { name: batch.name, bytes: source.read(0, source.size) });
}
