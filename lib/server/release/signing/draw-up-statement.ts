import type { Statement } from "@/lib/api/signing";
import { reviewCounts, sumOf, type TallyRow } from "@/lib/server/archive/batch-state/read-tally";
import type { Tx } from "@/lib/server/platform/db/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { causesSent } from "./causes-sent";

/** An object travels with whatever uses it, so only those that no other document uses stay behind. */
async function countObjectsLeftOut(tx: Tx, batchId: string): Promise<number> {
  const [row] = await tx.$queryRaw<{ objects: number }[]>`
    SELECT count(*)::int AS objects FROM document d JOIN shared_object o ON o.document_id = d.id
    WHERE d.batch_id = ${batchId} AND d.state = 'excluded' AND ${LIVE} AND NOT EXISTS (
      SELECT FROM usage u WHERE u.key = o.key AND u.role <> 'watched' AND u.document_id <> o.document_id
        AND (SELECT d.state <> 'excluded' AND ${LIVE} FROM document d WHERE d.id = u.document_id))`;
  return row?.objects ?? 0;
}

/** What signing the batch as it stands would send, leave out and lose. */
export async function drawUpStatement(
  tx: Tx,
  batchId: string,
  tally: TallyRow[],
  sample: Statement["sample"],
): Promise<Statement> {
  const { approved, approvedVia, excluded, superseded, unreadable } = reviewCounts(tally);
  const excludedStubs = sumOf(tally, (row) => row.live && row.kind === "stub" && row.state === "excluded");
  const decided = tally.filter((row) => row.live && row.state !== "pending");
  const reviewers = await tx.user.findMany({
    where: { id: { in: decided.flatMap((row) => row.decidedBy ?? []) } },
    orderBy: { name: "asc" },
  });

  return {
    sent: {
      articles: approved,
      stubs: sumOf(tally, (row) => row.live && row.kind === "stub" && row.state !== "excluded"),
    },
    approvedVia,
    leftOut: {
      excluded: excluded + excludedStubs,
      excludedStubs,
      superseded,
      unreadable,
      refusedFiles: await tx.readNote.count({ where: { batchId, refused: true } }),
      objects: excluded + excludedStubs > 0 ? await countObjectsLeftOut(tx, batchId) : 0,
    },
    ...(await causesSent(tx, batchId)),
    fixes: await tx.$queryRaw<Statement["fixes"]>`
      SELECT f.label, sum(r.documents)::int AS documents FROM fix_reach r JOIN fix f ON f.id = r.fix_id
      WHERE r.batch_id = ${batchId} AND f.undone_at IS NULL GROUP BY 1 ORDER BY 2 DESC, 1`,
    reviewers: reviewers.map(({ id, name }) => ({
      name,
      decisions: sumOf(decided, (row) => row.decidedBy === id),
    })),
    sample,
  };
}
