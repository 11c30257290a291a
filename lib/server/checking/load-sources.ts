import { analyse } from "@/lib/check/analyse";
import type { Analysis, Change, Policy } from "@/lib/check/types";
import type { Json } from "@/lib/format/json";
import type { Sql } from "@/lib/server/db/bulk";
import type { Placed } from "./rank-documents";

export interface SourceRecord {
  text: string;
  value: Json;
}

export interface StoredSource extends Placed {
  record: SourceRecord;
  /** Those of fixes that have not been undone, oldest first. */
  changes: Change[];
}

/** The readable documents among `ids`, in id order. */
export async function loadSources(tx: Sql, ids: readonly number[]): Promise<StoredSource[]> {
  const rows = await tx.$queryRaw<(Placed & { text: string; changes: string | null })[]>`
    SELECT d.id, d.batch_id AS "batchId", d.file, d.line,
      (SELECT text FROM source WHERE document_id = d.id) AS text,
      (SELECT string_agg(c.json, ',' ORDER BY c.id) FROM change c
        WHERE c.document_id = d.id AND (SELECT undone_at IS NULL FROM fix WHERE id = c.fix_id)) AS changes
    FROM document d WHERE d.id = ANY(${ids}::int[]) AND d.kind <> 'unreadable' ORDER BY d.id`;
  return rows.map(({ id, batchId, file, line, text, changes }) => ({
    id,
    batchId,
    file,
    line,
    record: { text, value: JSON.parse(text) as Json },
    changes: changes === null ? [] : (JSON.parse(`[${changes}]`) as Change[]),
  }));
}

/** Analyses a record that was readable when it was uploaded. */
export function analyseSource(record: SourceRecord, changes: Change[], policy: Policy): Analysis {
  const analysis = analyse(record, changes, policy);
  if (analysis.kind !== "unreadable") return analysis;
  if (changes.length === 0)
    throw new Error(`A stored record cannot be read: ${analysis.findings[0]?.message}`);
  // Changes that take away its id cannot stand; the document is shown without them, and blocked.
  const unchanged = analyseSource(record, [], policy);
  return { ...unchanged, findings: [...unchanged.findings, ...analysis.findings] };
}
