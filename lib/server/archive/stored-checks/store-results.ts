import type { Bulk } from "@/lib/server/platform/db/bulk";
import { queueReindexing } from "./queue-indexing";
import type { Checked } from "./check-page";
import { storeIdRanges } from "./store-id-ranges";
import { storeFindings, usageRows, resultColumns, type UsageRow } from "./result-rows";

/** Most re-checks change no look-up, so only the differences are written. */
async function updateUsage(bulk: Bulk, page: readonly Checked[]): Promise<void> {
  // One row for each document is much less work for the driver than one for each look-up.
  const lists = await bulk.$queryRaw<{ id: number; count: number; list: string }[]>`
    SELECT document_id AS id, count(*)::int, string_agg(key || ' ' || role, ' ' ORDER BY key) AS list FROM usage
    WHERE document_id = ANY(${page.map(({ id }) => id)}::int[]) GROUP BY 1`;
  const listOf = new Map(lists.map(({ id, count, list }) => [id, `${count} ${list}`]));
  const checked = page.filter((document) => {
    const rows = usageRows(document).sort((a, b) => (a.key < b.key ? -1 : 1));
    const list = `${rows.length} ${rows.map(({ key, role }) => `${key} ${role}`).join(" ")}`;
    return list !== (listOf.get(document.id) ?? "0 ");
  });
  if (checked.length === 0) return;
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
  legacyId: string | null;
  rivalId: number | null;
  twinId: number | null;
  digest: string;
  blocked: boolean;
  state: string;
  signed: boolean;
  reason: string;
}

type Rechecked = Checked & { stored: StoredResult };

async function updateIdentities(bulk: Bulk, checked: readonly Checked[]): Promise<void> {
  const rows = checked.map(({ id, identity: { standing, twin }, rivalId }) => {
    return { id, standing, rival_id: rivalId, twin_id: twin?.documentId };
  });
  await bulk.$executeRaw`
    UPDATE document d SET standing = v.standing, rival_id = v.rival_id, twin_id = v.twin_id
    FROM json_to_recordset(${JSON.stringify(rows)}::json) AS v (id int, standing standing, rival_id int, twin_id int)
    WHERE d.id = v.id AND d.id = ANY(${checked.map(({ id }) => id)}::int[])
      AND (d.standing, d.rival_id, d.twin_id) IS DISTINCT FROM (v.standing, v.rival_id, v.twin_id)`;
}

/** Stores the results of a re-check. A signed batch is frozen, so it keeps its old results until it is reopened. */
export async function storeResults(bulk: Bulk, checked: readonly Rechecked[]): Promise<void> {
  await updateUsage(bulk, checked);
  const signed = checked.filter(({ stored }) => stored.signed);
  if (signed.length > 0) await updateIdentities(bulk, signed);
  const open = checked.filter(({ stored }) => !stored.signed);
  if (open.length > 0) await replaceResults(bulk, open);
  // A signed document keeps its old digest, which so cannot tell whether its objects have changed back.
  const reworded = checked
    .filter(({ digest, stored }) => stored.signed || digest !== stored.digest)
    .map(({ id }) => id);
  if (reworded.length) await queueReindexing(bulk, reworded);
}

/** Also records each approval that lapses. */
async function replaceResults(bulk: Bulk, checked: readonly Rechecked[]): Promise<void> {
  const ids = checked.map(({ id }) => id);
  const rows = checked.map((document) => {
    const { id, batchId, stored } = document;
    const columns = resultColumns(document);
    const changed = columns.digest !== stored.digest || (columns.blocked && !stored.blocked);
    return Object.assign(columns, { id, batch_id: batchId, reason: changed ? stored.reason : null });
  });

  const decided = checked.flatMap(({ id, stored }) => (stored.state === "approved" ? [id] : []));
  await bulk.$executeRaw`
    WITH updated AS (
      UPDATE document d SET kind = v.kind, key = v.key, legacy_id = v.legacy_id, standing = v.standing,
        rival_id = v.rival_id, twin_id = v.twin_id, title = v.title, published_at = v.published_at, year = v.year,
        stamp = v.stamp, layout = v.layout,
        coverage = v.coverage, embeds = v.embeds, byline = v.byline, causes = v.causes::jsonb, digest = v.digest,
        blocked = v.blocked, change_reason = coalesce(v.reason, d.change_reason)
      FROM json_to_recordset(${JSON.stringify(rows)}::json) AS v (id int, kind document_kind, key text, legacy_id text,
        standing standing, rival_id int, twin_id int, title text, published_at timestamptz, year smallint, stamp bigint,
        layout text, coverage text,
        embeds text[], byline text[], causes text, digest text, blocked boolean, reason text)
      WHERE d.id = v.id AND d.id = ANY(${ids}::int[])
        AND (d.digest, d.blocked, d.standing, d.rival_id, d.twin_id, d.causes, d.title, d.coverage, d.layout, d.stamp)
          IS DISTINCT FROM (v.digest, v.blocked, v.standing, v.rival_id, v.twin_id, v.causes::jsonb, v.title, v.coverage, v.layout, v.stamp)
      RETURNING d.id, d.batch_id, d.lapsed, d.change_reason
    )
    INSERT INTO audit (actor_name, action, summary, batch_id, document_id)
    SELECT 'Galley', 'decision.lapse', concat('An approval lapsed: ', change_reason), batch_id, id
    FROM updated WHERE lapsed AND id = ANY(${decided}::int[])`;

  await bulk.$executeRaw`DELETE FROM finding WHERE document_id = ANY(${ids}::int[])`;
  await storeFindings(
    bulk,
    checked.map(({ id, batchId, result }) => ({ id, batchId, findings: result.findings })),
  );

  const changed = rows.filter(({ reason }) => reason !== null);
  await storeIdRanges(bulk, changed);
}
