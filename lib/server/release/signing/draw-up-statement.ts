import type { Statement } from "@/lib/api/signing";
import { SIGNED } from "@/lib/server/archive/batch-state/signed-sql";
import { reviewCounts, sumOf, type TallyRow } from "@/lib/server/archive/batch-state/read-tally";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";
import { countCompared } from "@/lib/server/archive/legacy-site/store/matches";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { causesSent } from "./causes-sent";
import { differencesSent } from "./differences-sent";
import { partStatement } from "./part-statement";
import { isWholeBatch, type SigningScope } from "./signing-scope";

/** Before it is signed, a whole batch's statement covers the articles that are still pending too. */
const NOT_EXCLUDED = Prisma.sql`${LIVE} AND d.state <> 'excluded'`;

/** An object travels with whatever uses it, so only those that no other document uses stay behind. */
async function countObjectsLeftOut(tx: Tx, batchId: string): Promise<number> {
  const [row] = await tx.$queryRaw<{ objects: number }[]>`
    SELECT count(*)::int AS objects FROM document d JOIN shared_object o ON o.document_id = d.id
    WHERE d.batch_id = ${batchId} AND d.state = 'excluded' AND ${LIVE} AND NOT EXISTS (
      SELECT FROM usage u WHERE u.key = o.key AND u.role <> 'watched' AND u.document_id <> o.document_id
        AND (SELECT d.state <> 'excluded' AND ${LIVE} FROM document d WHERE d.id = u.document_id))`;
  return row?.objects ?? 0;
}

async function countSignedExclusions(tx: Tx, batchId: string): Promise<number> {
  const [{ articles }] = await tx.$queryRaw<[{ articles: number }]>`
    SELECT count(*)::int AS articles FROM document d
    WHERE d.batch_id = ${batchId} AND d.kind = 'article' AND d.state = 'excluded' AND ${LIVE} AND ${SIGNED}`;
  return articles;
}

/** What signing the batch, or a part of it, would now send, leave out and lose. */
export async function drawUpStatement(
  tx: Tx,
  scope: SigningScope,
  tally: TallyRow[],
  sample: Statement["sample"],
): Promise<Statement> {
  const { batchId } = scope;
  const { approved, approvedVia, superseded, unreadable, ...counts } = reviewCounts(tally);
  // What an earlier part holds is on that part's statement, even if it has been excluded since.
  const excluded =
    counts.excluded - (scope.earlierIds.length > 0 ? await countSignedExclusions(tx, batchId) : 0);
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
    ...(await causesSent(tx, scope)),
    differences: await differencesSent(tx, batchId, isWholeBatch(scope) ? NOT_EXCLUDED : scope.documents),
    fixes: await tx.$queryRaw<Statement["fixes"]>`
      SELECT f.label, sum(r.documents)::int AS documents FROM fix_reach r JOIN fix f ON f.id = r.fix_id
      WHERE r.batch_id = ${batchId} AND f.undone_at IS NULL GROUP BY 1 ORDER BY 2 DESC, 1`,
    compared: (await countCompared(tx, batchId)) ?? undefined,
    reviewers: reviewers.map(({ id, name }) => ({
      name,
      decisions: sumOf(decided, (row) => row.decidedBy === id),
    })),
    sample,
    part: null,
    ...(isWholeBatch(scope) ? {} : await partStatement(tx, scope)),
  };
}
