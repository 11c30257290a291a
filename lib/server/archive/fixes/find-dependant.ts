import { buildOn } from "@/lib/core/fixes/builds-on";
import { StoredChange } from "@/lib/server/archive/stored-checks/stored-json";
import type { Tx } from "@/lib/server/platform/db/client";
import { groupBy, pagesBySize } from "@/lib/server/platform/db/pages";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

type Row = { id: number; documentId: number; fixId: number; json: string };

/** The label of the latest fix that builds on this one, so that it must be undone first. */
export async function findDependant(tx: Tx, fixId: number): Promise<string | undefined> {
  const documents = await tx.$queryRaw<{ id: number; bytes: number }[]>`
    SELECT own.document_id AS id, sum(octet_length(c.json))::float8 AS bytes
    FROM (SELECT document_id, min(id) AS first FROM change WHERE fix_id = ${fixId} GROUP BY 1) own
      JOIN change c ON c.document_id = own.document_id JOIN fix f ON f.id = c.fix_id AND f.undone_at IS NULL
    GROUP BY 1 HAVING bool_or(c.id > own.first AND c.fix_id <> ${fixId})`;

  let latest: Row | undefined;
  for (const page of pagesBySize(documents, ({ bytes }) => bytes)) {
    const rows = await tx.$queryRaw<Row[]>`
      SELECT c.id, c.document_id AS "documentId", c.fix_id AS "fixId", c.json
      FROM change c JOIN fix f ON f.id = c.fix_id AND f.undone_at IS NULL
      WHERE c.document_id = ANY(${page.map(({ id }) => id)}::int[]) ORDER BY c.id`;
    for (const own of groupBy(rows, ({ documentId }) => documentId).values()) {
      const laid = own.map((row) => ({ ...row, change: parseStored(StoredChange, row.json) }));
      const last = buildOn(fixId, laid).at(-1);
      if (last && last.id > (latest?.id ?? 0)) latest = last;
    }
  }
  return latest && (await tx.fix.findUniqueOrThrow({ where: { id: latest.fixId } })).label;
}
