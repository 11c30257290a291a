import type { Change } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";

export interface NewChange {
  fixId: number;
  documentId: number;
  cause: string | null;
  change: Change;
}

/** Stores changes in the given order, and counts each document that is new to its fix. */
export async function storeChanges(
  tx: Sql,
  changes: readonly NewChange[],
  batchOf: ReadonlyMap<number, string>,
): Promise<void> {
  if (changes.length === 0) return;
  const rows = changes.map(({ fixId, documentId, cause, change }) => {
    return [fixId, documentId, batchOf.get(documentId), cause, JSON.stringify(change)];
  });
  await tx.$executeRaw`
    WITH laid AS (
      SELECT (c->>0)::int AS fix_id, (c->>1)::int AS document_id, c->>2 AS batch_id, c->>3 AS cause,
        c->>4 AS json, n
      FROM jsonb_array_elements(${JSON.stringify(rows)}::text::jsonb) WITH ORDINALITY AS given (c, n)
    ), stored AS (
      INSERT INTO change (fix_id, document_id, cause, json)
      SELECT fix_id, document_id, cause, json FROM laid ORDER BY n
    )
    INSERT INTO fix_reach (batch_id, fix_id, documents)
    SELECT batch_id, fix_id, count(*) FROM (SELECT DISTINCT batch_id, fix_id, document_id FROM laid OFFSET 0) laid
    WHERE NOT laid.fix_id = ANY(ARRAY(SELECT fix_id FROM change WHERE document_id = laid.document_id))
    GROUP BY 1, 2
    ON CONFLICT (batch_id, fix_id) DO UPDATE SET documents = fix_reach.documents + excluded.documents`;
}
