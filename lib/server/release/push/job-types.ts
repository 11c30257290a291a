import { z } from "zod";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";

export const SERVE_TARGET: JobType<{ targetId: string }> = {
  name: "serve-target",
  payload: z.object({ targetId: z.string() }),
};

/** Queues the job that runs the pushes and read-backs that are waiting for the target. */
export function queueTargetWork(tx: Sql, targetId: string, runAt?: Date): Promise<void> {
  return queueJob(tx, SERVE_TARGET, { targetId }, { key: `serve-target:${targetId}`, runAt });
}
