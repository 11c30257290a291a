import type { Bulk } from "@/lib/server/platform/db/bulk";
import { groupBy } from "@/lib/server/platform/db/pages";
import { queueReindexing } from "./queue-indexing";
import type { Checked } from "./check-page";
import { storeIdRanges } from "./store-id-ranges";
import { storeFindings, usageRows, resultColumns, type UsageRow } from "./result-rows";

/** Most re-checks change no look-up, so only the differences are written. */
async function updateUsage(bulk: Bulk, checked: readonly Checked[]): Promise<void> {
  const ids = checked.map(({ id }) => id);
  const nameOf = (row: UsageRow): string => `${row.document_id} ${row.role} ${row.key}`;
  const stored = await bulk.$queryRaw<UsageRow[]>`
    SELECT key, document_id, role FROM usage WHERE document_id = ANY(${ids}::int[])`;
  const gone = new Map(stored.map((row) => [nameOf(row), row]));
  const added = checked.flatMap(usageRows).filter((row) => !gone.delete(nameOf(row)));
  if (gone.size > 0) {
    const rows = [...gone.values()];
    await bulk.$executeRaw`
      DELETE FROM usage WHERE document_id = ANY(${ids}::int[]) AND (key, document_id) IN (
        SELECT * FROM unnest(${rows.map((row) => row.key)}::text[], ${rows.map((row) => row.document_id)}::int[]))`;
  }
  await bulk.copy("usage", added);
}

export interface StoredResult {
  id: number;
  key: string;
  kind: string;
  standing: string;
  embeds: string[];
  digest: string;
  blocked: boolean;
  state: string;
  signed: boolean;
  reason: string;
}

type Rechecked = Checked & { stored: StoredResult };

/** Stores the results of a re-check. A signed batch is frozen, so it keeps its old results until it is reopened. */
export async function storeResults(bulk: Bulk, checked: readonly Rechecked[]): Promise<void> {
  await updateUsage(bulk, checked);
  const signed = checked.filter(
    ({ stored, identity }) => stored.signed && stored.standing !== identity.standing,
  );
  for (const [standing, documents] of groupBy(signed, ({ identity }) => identity.standing)) {
    await bulk.$executeRaw`
      UPDATE document SET standing = ${standing} WHERE id = ANY(${documents.map(({ id }) => id)}::int[])`;
  }
  const open = checked.filter(({ stored }) => !stored.signed);
  if (open.length > 0) await replaceResults(bulk, open);
}

/** Also records each decision that lapses. */
async function replaceResults(bulk: Bulk, checked: readonly Rechecked[]): Promise<void> {
  const ids = checked.map(({ id }) => id);
  const rows = checked.map((document) => {
    const { id, batchId, stored } = document;
    const columns = resultColumns(document);
    const changed = columns.digest !== stored.digest || (columns.blocked && !stored.blocked);
    return Object.assign(columns, { id, batch_id: batchId, reason: changed ? stored.reason : null });
  });

  const decided = checked.flatMap(({ id, stored }) => (stored.state === "pending" ? [] : [id]));
  await bulk.$executeRaw`
    WITH updated AS (
      UPDATE document d SET kind = v.kind, key = v.key, legacy_id = v.legacy_id, standing = v.standing,
        title = v.title, published_at = v.published_at, year = v.year, layout = v.layout,
        coverage = v.coverage, embeds = v.embeds, byline = v.byline, causes = v.causes::jsonb, digest = v.digest,
        blocked = v.blocked, change_reason = coalesce(v.reason, d.change_reason)
      FROM json_to_recordset(${JSON.stringify(rows)}::json) AS v (id int, kind document_kind, key text, legacy_id text,
        standing standing, title text, published_at timestamptz, year smallint, layout text, coverage text,
        embeds text[], byline text[], causes text, digest text, blocked boolean, reason text)
      WHERE d.id = v.id AND d.id = ANY(${ids}::int[])
        AND (d.digest, d.blocked, d.standing, d.causes, d.title, d.coverage, d.layout)
          IS DISTINCT FROM (v.digest, v.blocked, v.standing, v.causes::jsonb, v.title, v.coverage, v.layout)
      RETURNING d.id, d.batch_id, d.lapsed, d.change_reason
    )
    INSERT INTO audit (actor_name, action, summary, batch_id, document_id)
    SELECT 'Galley', 'decision.lapse', concat('A decision lapsed: ', change_reason), batch_id, id
    FROM updated WHERE lapsed AND id = ANY(${decided}::int[])`;

  await bulk.$executeRaw`DELETE FROM finding WHERE document_id = ANY(${ids}::int[])`;
  await storeFindings(
    bulk,
    checked.map(({ id, batchId, result }) => ({ id, batchId, findings: result.findings })),
  );

  const changed = rows.filter(({ reason }) => reason !== null);
  await storeIdRanges(bulk, changed);
  const reworded = checked.filter(({ digest, stored }) => digest !== stored.digest).map(({ id }) => id);
  if (reworded.length) await queueReindexing(bulk, reworded);
}
