import { queueTidy } from "@/lib/server/archive/stored-checks/tidy";
import { bulkTransaction } from "@/lib/server/platform/db/bulk";
import { db } from "@/lib/server/platform/db/client";
import { indexMedia } from "./index-media";
import { baseOf, SEGMENT_IDS } from "./id-set";
import { putOffUntil, queueIndexing } from "@/lib/server/archive/stored-checks/queue-indexing";
import { storeSegment } from "./store-segment";

/** Indexes the next segment of the oldest batch that needs it, then queues itself, so other jobs get a turn. */
export async function indexBatches(): Promise<void> {
  const batch = await db().batch.findFirst({
    where: { searchable: false, status: { notIn: ["ingesting", "withdrawn"] } },
    orderBy: { createdAt: "asc" },
  });
  if (!batch) return;
  const later = batch.itemsRead > SEGMENT_IDS && (await putOffUntil());
  if (later) return queueIndexing(db(), later);

  await bulkTransaction(async (bulk) => {
    const next = await bulk.$queryRaw<{ id: number }[]>`
      SELECT id FROM document WHERE batch_id = ${batch.id} AND id > ${batch.indexedUpTo}
      ORDER BY batch_id, id LIMIT ${SEGMENT_IDS + 1}`;
    const firstId = next[0]?.id ?? 0;
    const ids = next.flatMap(({ id }) => (id < baseOf(firstId) + SEGMENT_IDS ? [id] : []));
    const onNewPage = (page: number[]): Promise<void> => indexMedia(bulk, page);
    const lastId = ids.length > 0 ? await storeSegment(bulk, firstId, ids, { onNewPage }) : undefined;
    const finished = lastId === next.at(-1)?.id;
    await bulk.$executeRaw`
      UPDATE batch SET indexed_up_to = ${lastId ?? batch.indexedUpTo}, searchable = ${finished}
      WHERE id = ${batch.id}`;
    if (finished) await queueTidy(bulk);
    await queueIndexing(bulk);
  });
}
