import type { Reach } from "@/lib/api/objects";
import { FROZEN } from "@/lib/server/archive/batch-state/signed-sql";
import type { Tx } from "@/lib/server/platform/db/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";

/** The live documents that refer to or carry any of these objects. */
export async function countReach(tx: Tx, keys: readonly string[]): Promise<Reach> {
  const [reach] = await tx.$queryRaw<Reach[]>`
    SELECT count(*)::int AS articles,
      count(*) FILTER (WHERE d.state = 'approved' AND NOT ${FROZEN})::int AS approved,
      count(*) FILTER (WHERE ${FROZEN})::int AS signed
    FROM document d
    WHERE ${LIVE} AND d.id IN (SELECT document_id FROM usage WHERE key = ANY(${keys}::text[]) AND role <> 'watched')`;
  return reach ?? { articles: 0, approved: 0, signed: 0 };
}
