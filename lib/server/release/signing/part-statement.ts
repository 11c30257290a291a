import type { Statement } from "@/lib/api/signing";
import { SIGNED } from "@/lib/server/archive/batch-state/signed-sql";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";
import type { SigningScope } from "./signing-scope";

type Counted = Statement["sent"] & Statement["approvedVia"];

async function count(tx: Tx, documents: Prisma.Sql): Promise<Counted> {
  const [row] = await tx.$queryRaw<[Counted]>`
    SELECT count(*) FILTER (WHERE d.kind = 'article')::int AS articles,
      count(*) FILTER (WHERE d.kind = 'stub')::int AS stubs,
      count(*) FILTER (WHERE d.kind = 'article' AND d.decided_via = 'read')::int AS read,
      count(*) FILTER (WHERE d.kind = 'article' AND d.decided_via = 'bulk')::int AS bulk,
      count(*) FILTER (WHERE d.kind = 'article' AND d.decided_via = 'sample')::int AS sample
    FROM document d WHERE ${documents}`;
  return row;
}

/** The lines of a statement that describe one part. No tally knows the parts, so this reads its documents. */
export async function partStatement(
  tx: Tx,
  { batchId, partial, earlierIds, waitingIds, documents }: SigningScope,
): Promise<Pick<Statement, "sent" | "approvedVia" | "fixes" | "reviewers" | "part">> {
  const inBatch = Prisma.sql`d.batch_id = ${batchId}`;
  const { articles, stubs, ...approvedVia } = await count(tx, documents);
  const before = await count(tx, Prisma.sql`${inBatch} AND d.state = 'approved' AND ${SIGNED}`);
  const unsigned = await count(
    tx,
    Prisma.sql`${inBatch} AND ${LIVE} AND d.state <> 'excluded' AND NOT ${SIGNED}`,
  );
  return {
    sent: { articles, stubs },
    approvedVia,
    fixes: await tx.$queryRaw<Statement["fixes"]>`
      SELECT f.label, count(DISTINCT c.document_id)::int AS documents
      FROM document d JOIN change c ON c.document_id = d.id JOIN fix f ON f.id = c.fix_id
      WHERE ${documents} AND f.undone_at IS NULL GROUP BY 1 ORDER BY 2 DESC, 1`,
    reviewers: await tx.$queryRaw<Statement["reviewers"]>`
      SELECT u.name, count(*)::int AS decisions FROM document d JOIN "user" u ON u.id = d.decided_by
      WHERE ${documents} AND d.state = 'approved' GROUP BY u.id ORDER BY u.name`,
    part: {
      number: earlierIds.length + 1,
      signedBefore: { read: before.read, bulk: before.bulk, sample: before.sample },
      later: partial
        ? {
            articles: unsigned.articles - articles,
            stubs: unsigned.stubs,
            awaitSubArticles: waitingIds.length,
          }
        : null,
    },
  };
}
