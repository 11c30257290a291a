import type { getCause as endpoint } from "@/lib/api/causes";
import type { Reply } from "@/lib/api/endpoint";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { Refusal } from "@/lib/server/platform/base/errors";
import { FIXABLE } from "@/lib/server/archive/fixes/plan-fix";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredFinding } from "@/lib/server/archive/stored-checks/stored-json";
import { listCauses } from "./list-causes";

type Detail = Reply<typeof endpoint>;
type Offered = { kind: string; findings: number; documents: number; approved: number; json: string };

const EXAMPLES = 8;

export async function getCause(key: string, batchId: string | undefined): Promise<Detail> {
  const cause = (await listCauses(batchId)).find((candidate) => candidate.key === key);
  if (!cause) throw new Refusal("not_found", "No document has this cause any more.");
  const found = Prisma.sql`f.cause = ${key} ${batchId ? Prisma.sql`AND f.batch_id = ${batchId}` : Prisma.empty}`;

  const [examples, offered] = await Promise.all([
    db().$queryRaw<{ documentId: number; title: string; json: string }[]>`
      SELECT DISTINCT ON (f.document_id) f.document_id AS "documentId", d.title, f.json
      FROM finding f JOIN document d ON d.id = f.document_id
      WHERE ${found} AND ${LIVE} ORDER BY f.document_id, f.position LIMIT ${EXAMPLES}`,
    cause.fixable === 0
      ? []
      : db().$queryRaw<Offered[]>`
          SELECT kind, findings, documents, approved,
            (SELECT json FROM finding f WHERE f.document_id = first_id AND ${found}
              AND sums.kind = ANY(f.fix_kinds) LIMIT 1) AS json
          FROM (
            SELECT k.kind, count(*)::int AS findings, count(DISTINCT f.document_id)::int AS documents,
              (count(DISTINCT f.document_id) FILTER (WHERE approved.id IS NOT NULL))::int AS approved,
              min(f.document_id) AS first_id, min(k.place) AS place
            FROM finding f LEFT JOIN document approved ON approved.id = f.document_id AND approved.state = 'approved',
              unnest(f.fix_kinds) WITH ORDINALITY AS k (kind, place)
            WHERE ${found} AND f.fix_kinds <> '{}' AND ${FIXABLE} GROUP BY k.kind
          ) sums ORDER BY place, findings DESC`,
  ]);
  return {
    cause,
    examples: examples.map(({ json, ...example }) => ({
      ...example,
      finding: parseStored(StoredFinding, json),
    })),
    offers: offered.flatMap(({ json, ...counts }) => {
      const offer = parseStored(StoredFinding, json).fixes?.find(({ kind }) => kind === counts.kind);
      if (!offer) return [];
      const { label, safe, asks, among, address } = offer;
      return [{ ...counts, label, safe, asks, among, address }];
    }),
  };
}
