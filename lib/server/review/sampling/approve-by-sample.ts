import type { Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import type { approveBySample as endpoint } from "@/lib/api/sampling";
import { describeBound, meetsTarget } from "@/lib/core/sampling/describe-bound";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { db } from "@/lib/server/platform/db/client";
import { decideMany } from "@/lib/server/review/decisions/decide-many";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { readSample } from "./read-sample";

/** Approves what is pending. The bound goes on record as the comment of each decision, and in the audit log. */
export async function approveBySample(
  actor: Actor,
  batchId: string,
  acceptBound: boolean,
): Promise<Reply<typeof endpoint>> {
  await findBatch(db(), batchId, ["in_review"]);
  const sample = await readSample(batchId);
  if (!sample) throw new Refusal("conflict", "No sample has been drawn for this batch.");
  const { draw, random, obstacle } = sample;
  if (obstacle !== null || random.bound === null)
    throw new Refusal("conflict", obstacle ?? "The sample has not been read.");

  const found = `${counted(random.defects.length, "defect")} in a random sample of ${random.size}: ${describeBound(random.bound, draw.confidence)}`;
  const met = meetsTarget(random.bound, draw.defectRate);
  if (!met && !acceptBound) {
    throw new Refusal(
      "conflict",
      `${found}, which misses the target. Read more articles, or accept this result.`,
    );
  }
  const comment = met ? `${found}.` : `${found}. This misses the target, and was accepted.`;
  return decideMany(actor, batchId, {
    decision: "approve",
    filter: { state: "pending" },
    comment,
    via: "sample",
  });
}
