import { stagesOf } from "@/lib/core/check/stages";
import { loadSources, sourcePages } from "@/lib/server/archive/stored-checks/load-sources";
import { queueTidy } from "@/lib/server/archive/stored-checks/tidy";
import { bulkTransaction, type Bulk } from "@/lib/server/platform/db/bulk";
import { db } from "@/lib/server/platform/db/client";
import { overlap } from "@/lib/server/platform/db/overlap";
import { indexMedia } from "./index-media";
import { baseOf, SEGMENT_IDS } from "./id-set";
import { amendIndex } from "./index-documents";
import { PostingBuilder } from "./posting-builder";
import { putOffUntil, queueIndexing } from "@/lib/server/archive/stored-checks/queue-indexing";
import { documentTokens } from "./words";

const PAGE = 100;
/** A segment of long articles ends early, which bounds its memory. */
const MOST_WORDS = 6_000_000;

/** Stores one row for each word of these documents, with the offsets of those that have it. Returns the last id. */
async function storeSegment(bulk: Bulk, firstId: number, ids: number[]): Promise<number> {
  const builder = new PostingBuilder();
  let lastId = firstId;
  for await (const page of sourcePages(bulk, ids, PAGE)) {
    if (builder.size > MOST_WORDS) break;
    const sources = await loadSources(bulk, page);
    // Postgres indexes the media meanwhile.
    const media = indexMedia(bulk, page);
    media.catch(() => undefined);
    for (const { id, record } of sources) {
      builder.add(id - baseOf(firstId), documentTokens(stagesOf(record, []).upgraded));
    }
    await media;
    if (sources.some(({ changes }) => changes.length > 0)) await amendIndex(bulk, sources);
    lastId = page.at(-1) ?? lastId;
  }

  await bulk.copy("search_segment", [{ first_id: firstId, last_id: lastId }]);
  await overlap(builder.pages(10_000), async (page) => {
    const rows = page.map(({ word, offsets }) => ({ first_id: firstId, word, offsets }));
    await bulk.copy("search_posting", rows);
    return true;
  });
  return lastId;
}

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
    const lastId = ids.length > 0 ? await storeSegment(bulk, firstId, ids) : undefined;
    const finished = lastId === next.at(-1)?.id;
    await bulk.$executeRaw`
      UPDATE batch SET indexed_up_to = ${lastId ?? batch.indexedUpTo}, searchable = ${finished}
      WHERE id = ${batch.id}`;
    if (finished) await queueTidy(bulk);
    await queueIndexing(bulk);
  });
}
