import { db } from "@/lib/server/platform/db/client";

/** Lists the distinct actions by jumping through the index. DISTINCT would read every row. */
export async function listActions(): Promise<string[]> {
  const rows = await db().$queryRaw<{ action: string }[]>`
    WITH RECURSIVE seen AS (
      SELECT min(action) AS action FROM audit
      UNION ALL
      SELECT (SELECT min(action) FROM audit WHERE action > seen.action) FROM seen WHERE action IS NOT NULL
    )
    SELECT action FROM seen WHERE action IS NOT NULL`;
  return rows.map(({ action }) => action);
}
