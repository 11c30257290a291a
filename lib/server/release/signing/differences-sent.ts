import type { Statement } from "@/lib/api/signing";
import { DIFFERENCE_KINDS } from "@/lib/core/model/differences";
import type { Prisma, Tx } from "@/lib/server/platform/db/client";

const CAUSES = DIFFERENCE_KINDS.flatMap((kind) => [
  { cause: `output-change:${kind}`, kind, chosen: true },
  { cause: `output-damage:${kind}`, kind, chosen: false },
]);

/** Postgres cannot read JSON that escapes NUL, so the number is taken from the text. */
const COUNT = '"count":(\\d+)';

/** The output audit's totals. `documents` is a condition on `document d`. */
export async function differencesSent(
  tx: Tx,
  batchId: string,
  documents: Prisma.Sql,
): Promise<NonNullable<Statement["differences"]>> {
  const rows = await tx.$queryRaw<{ cause: string; count: number; documents: number }[]>`
    SELECT f.cause, sum(substring(f.json FROM ${COUNT})::int)::int AS count, count(DISTINCT f.document_id)::int AS documents
    FROM finding f
    WHERE f.cause = ANY(${CAUSES.map(({ cause }) => cause)}::text[]) AND f.batch_id = ${batchId}
      AND (SELECT ${documents} FROM document d WHERE d.id = f.document_id)
    GROUP BY 1`;
  return CAUSES.flatMap((known) =>
    rows.flatMap((row) => (row.cause === known.cause ? { ...known, ...row } : [])),
  );
}
