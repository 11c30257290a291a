import { z } from "zod";
import { PAGE_FACT } from "@/lib/core/model/page-difference";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";
import { markPending } from "./pending-work";

export const COMPARE: JobType<object> = { name: "compare-saved-site", payload: z.object({}) };

/**
 * Has the articles compared with the saved site, if there is one: those that were not compared yet,
 * or with `afresh` all of them. The batches concerned count as being re-checked until then.
 */
export async function queueComparing(
  tx: Sql,
  { afresh = false, batchId }: { afresh?: boolean; batchId?: string } = {},
): Promise<void> {
  const sites =
    await tx.$executeRaw`UPDATE saved_site SET asked = asked + 1, version = version + ${Number(afresh)}::int`;
  if (sites === 0) return;
  const batches = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM batch WHERE status = 'in_review' AND (${batchId === undefined} OR id = ${batchId ?? ""})`;
  for (const { id } of batches) await markPending(tx, PAGE_FACT, id);
  await queueJob(tx, COMPARE, {}, { key: COMPARE.name, queue: "saved-site" });
}
