import { stagesOf } from "@/lib/check/stages";
import { loadSources } from "@/lib/server/checking/load-sources";
import { queueTidy } from "@/lib/server/checking/tidy";
import { bulkTransaction, type Bulk } from "@/lib/server/db/bulk";
import { db } from "@/lib/server/db/client";
import { pagesOf } from "@/lib/server/db/pages";
import { indexMedia } from "@/lib/server/objects/index-media";
import { baseOf, packPlaces, SEGMENT_IDS } from "./id-set";
import { amendIndex } from "./index-documents";
import { putOffUntil, queueIndexing } from "./queue-indexing";
import { documentTokens } from "./words";

const PAGE = 250;

/** Stores one row for each word of these documents, with the places of those that have it. */
async function storeSegment(bulk: Bulk, firstId: number, ids: number[]): Promise<void> {
  const postings = new Map<number, number[]>();
  for (const page of pagesOf(ids, PAGE)) {
    const sources = await loadSources(bulk, page);
    for (const { id, record } of sources) {
      const place = id - baseOf(firstId);
      for (const word of documentTokens(stagesOf(record, []).upgraded)) {
        const places = postings.get(word);
        if (places) places.push(place);
        else postings.set(word, [place]);
      }
    }
    if (sources.some(({ changes }) => changes.length > 0)) await amendIndex(bulk, page);
    await indexMedia(bulk, page);
  }

  await bulk.copy("search_segment", [{ first_id: firstId, last_id: ids.at(-1) ?? firstId }]);
  // In order, so that Postgres only appends to its index.
  const words = Array.from(Float64Array.from(postings.keys()).sort());
  for (const page of pagesOf(words, 20_000)) {
    await bulk.copy(
      "search_posting",
      page.map((word) => ({ first_id: firstId, word, places: packPlaces(postings.get(word) ?? []) })),
    );
  }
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
    if (ids.length > 0) await storeSegment(bulk, firstId, ids);
    const finished = ids.length === next.length;
    await bulk.$executeRaw`
      UPDATE batch SET indexed_up_to = ${ids.at(-1) ?? batch.indexedUpTo}, searchable = ${finished}
      WHERE id = ${batch.id}`;
    if (finished) await queueTidy(bulk);
    await queueIndexing(bulk);
  });
}
