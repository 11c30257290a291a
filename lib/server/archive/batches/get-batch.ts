import { Comparison, type BatchDetail } from "@/lib/api/batches";
import { SourceAccount, SourceChoices } from "@/lib/api/sources";
import { db } from "@/lib/server/platform/db/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { currentActivities } from "@/lib/server/archive/batch-state/activity";
import { describeBatches } from "./list-batches";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

export async function getBatch(batchId: string): Promise<BatchDetail> {
  const row = await findBatch(db(), batchId);
  const [[batch], years, activities, readNotes, readNoteCount] = await Promise.all([
    describeBatches([row]),
    db().$queryRaw<BatchDetail["years"]>`
      SELECT year::int, sum(documents)::int AS articles,
        coalesce(sum(documents) FILTER (WHERE state = 'approved'), 0)::int AS approved,
        coalesce(sum(documents) FILTER (WHERE state = 'excluded'), 0)::int AS excluded,
        coalesce(sum(documents) FILTER (WHERE blocked AND state <> 'excluded'), 0)::int AS blocked
      FROM state_tally d WHERE batch_id = ${batchId} AND kind = 'article' AND ${LIVE}
      GROUP BY year HAVING sum(documents) > 0 ORDER BY year`,
    currentActivities(batchId),
    db().readNote.findMany({
      where: { batchId },
      select: { refused: true, file: true, line: true, message: true },
      orderBy: [{ refused: "desc" }, { id: "asc" }],
      take: 200,
    }),
    db().readNote.count({ where: { batchId } }),
  ]);
  if (!batch) throw new Error(`The batch ${batchId} was not described.`);
  const comparison = row.comparison === null ? null : parseStored(Comparison, row.comparison);
  const replaces = await db().batch.findFirst({
    where: { id: row.replacesId ?? "", status: { not: "withdrawn" } },
    select: { id: true, name: true },
  });
  const source =
    row.sourceAccount === null
      ? null
      : {
          ...parseStored(SourceAccount, row.sourceAccount),
          choices: parseStored(SourceChoices, row.sourceChoices ?? "{}"),
        };
  return { ...batch, source, replaces, comparison, years, activities, readNotes, readNoteCount };
}
