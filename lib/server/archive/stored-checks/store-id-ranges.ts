import type { Sql } from "@/lib/server/platform/db/bulk";
import { groupBy } from "@/lib/server/platform/db/pages";

/** Widens each batch's and year's range of ids to take in these documents, which come in id order. */
export async function storeIdRanges(
  tx: Sql,
  documents: readonly { id: number; batch_id: string; year: number | null }[],
): Promise<void> {
  if (documents.length === 0) return;
  const groups = groupBy(documents, ({ batch_id, year }) => `${batch_id} ${year}`);
  const ranges = Array.from(groups.values(), (group) => ({
    batch_id: group[0]?.batch_id,
    year: group[0]?.year ?? 0,
    first_id: group[0]?.id,
    last_id: group.at(-1)?.id,
  }));
  await tx.$executeRaw`
    INSERT INTO batch_id_range AS s
    SELECT * FROM json_populate_recordset(NULL::batch_id_range, ${JSON.stringify(ranges)}::json) n
    WHERE NOT EXISTS (SELECT FROM batch_id_range
      WHERE batch_id = n.batch_id AND year = n.year AND first_id <= n.first_id AND last_id >= n.last_id)
    ORDER BY batch_id, year
    ON CONFLICT (batch_id, year) DO UPDATE
    SET first_id = least(s.first_id, excluded.first_id), last_id = greatest(s.last_id, excluded.last_id)`;
}
