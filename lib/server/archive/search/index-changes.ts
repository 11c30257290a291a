import { putOffUntil, queueIndexingChanges } from "@/lib/server/archive/stored-checks/queue-indexing";
import { bulkTransaction, type Bulk } from "@/lib/server/platform/db/bulk";
import { db } from "@/lib/server/platform/db/client";
import { indexMedia } from "./index-media";
import { dropSegments, storeSegment } from "./store-segment";

/** An edit changes about this many documents at most. So few are indexed at once, even while Galley is busy. */
const FEW = 20;
/** A patch is built again for each change. Past this size, its whole segment is built again instead. */
const LARGEST_PATCH = 1000;
const LAST_ID = 2 ** 31 - 1;

type Segment = { id: number; firstId: number; lastId: number; patched: number[] };

/** Rows are taken before their documents are read, so a change that comes meanwhile leaves a row of its own. */
async function takeStale(bulk: Bulk, batchId: string, first: number, last: number): Promise<number[]> {
  const rows = await bulk.$queryRaw<{ id: number }[]>`
    DELETE FROM search_stale WHERE document_id BETWEEN ${first} AND ${last}
      AND (SELECT batch_id FROM document WHERE id = document_id) = ${batchId} RETURNING document_id AS id`;
  return [...new Set(rows.map(({ id }) => id))];
}

async function indexSegmentOf(bulk: Bulk, id: number, batchId: string): Promise<void> {
  const [whole, patch] = await bulk.$queryRaw<Segment[]>`
    SELECT id, first_id AS "firstId", last_id AS "lastId", patched FROM search_segment WHERE first_id = (
      SELECT first_id FROM search_segment s WHERE ${id}::int BETWEEN first_id AND last_id
        AND (SELECT batch_id FROM document WHERE id = s.first_id) = ${batchId} LIMIT 1)
    ORDER BY cardinality(patched)`;
  // The rest of the batch is not indexed yet, and will be read as it is by then.
  if (!whole) return void (await takeStale(bulk, batchId, id, LAST_ID));

  const { firstId, lastId } = whole;
  const stale = await takeStale(bulk, batchId, firstId, lastId);
  await indexMedia(bulk, stale);
  const changed = [...new Set([...stale, ...(patch?.patched ?? [])])].sort((a, b) => a - b);
  if (patch) await dropSegments(bulk, [patch.id]);
  if (changed.length <= LARGEST_PATCH)
    return void (await storeSegment(bulk, firstId, changed, { isPatch: true }));

  const all = await bulk.$queryRaw<{ id: number }[]>`
    SELECT id FROM document WHERE batch_id = ${batchId} AND id BETWEEN ${firstId} AND ${lastId} ORDER BY id`;
  await dropSegments(bulk, [whole.id]);
  await storeSegment(
    bulk,
    firstId,
    all.map((row) => row.id),
    {},
  );
}

/** Brings one segment up to date with its changed documents, then queues itself, so other jobs get a turn. */
export async function indexChanges(): Promise<void> {
  const [next] = await db().$queryRaw<{ id: number; batchId: string; many: boolean }[]>`
    SELECT id, batch_id AS "batchId", EXISTS (SELECT FROM search_stale OFFSET ${FEW}) AS many
    FROM document WHERE id = (SELECT min(document_id) FROM search_stale)`;
  if (!next) return;
  const later = next.many && (await putOffUntil());
  if (later) return queueIndexingChanges(db(), later);
  await bulkTransaction(async (bulk) => {
    await indexSegmentOf(bulk, next.id, next.batchId);
    await queueIndexingChanges(bulk);
  });
}
