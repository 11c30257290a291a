import { z } from "zod";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";

export const COMPARE: JobType<object> = { name: "compare-saved-site", payload: z.object({}) };

/**
 * Has the articles compared with the saved site, if there is one: those that were not compared yet,
 * or with `afresh` all of them.
 */
export async function queueComparing(tx: Sql, { afresh = false } = {}): Promise<void> {
  const sites = await tx.$executeRaw`UPDATE saved_site SET asked = asked + 1, version = version + ${Number(afresh)}::int`;
  if (sites === 0) return;
  await queueJob(tx, COMPARE, {}, { key: COMPARE.name, queue: "saved-site" });
}
