import type { Assumptions } from "@/lib/grafly/assumptions";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { queueJob } from "@/lib/server/platform/jobs/job";
import { SERVE_TARGET } from "@/lib/server/release/push/job-types";
import type { PushRow } from "@/lib/server/release/push/read-pushes";

/** The late read-back waits this many times as long as the target is assumed to need at most. */
const PATIENCE = 6;

/** Arranges to read the article back once more, later. It is written before the article is sent again. */
export async function noteDoubt(
  session: Sql,
  { id, targetId }: PushRow,
  key: string,
  { graceSeconds, timeoutSeconds }: Assumptions,
): Promise<void> {
  const runAt = new Date(Date.now() + PATIENCE * (graceSeconds + timeoutSeconds) * 1000);
  // The job comes first, so that a crash cannot leave the row without one. It has a key of its own, because
  // it must not put off a job that is due now.
  await queueJob(session, SERVE_TARGET, { targetId }, { key: `read-late:${targetId}`, runAt });
  await session.$executeRaw`
    WITH earlier AS (
      UPDATE doubted_send SET due_at = ${runAt} WHERE target_id = ${targetId} AND key <> ${key} AND due_at > ${runAt})
    INSERT INTO doubted_send (target_id, key, push_id, due_at) VALUES (${targetId}, ${key}, ${id}, ${runAt})
    ON CONFLICT (target_id, key) DO UPDATE SET push_id = excluded.push_id, due_at = excluded.due_at`;
}
