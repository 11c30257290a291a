import { stagesOf } from "@/lib/check/stages";
import { INDEX_BATCHES, INDEX_DOCUMENTS } from "@/lib/server/checking/job-types";
import { loadSources } from "@/lib/server/checking/load-sources";
import { queueTidy } from "@/lib/server/checking/tidy";
import { bulkTransaction, type Bulk, type Sql } from "@/lib/server/db/bulk";
import { db } from "@/lib/server/db/client";
import { pagesOf } from "@/lib/server/db/pages";
import { queueJob } from "@/lib/server/jobs/job";
import { indexMedia } from "@/lib/server/objects/index-media";
import { documentTokens } from "./words";

const DOCUMENTS_A_TURN = 5000;
const WAIT_MS = 5000;
/** As many as an edit changes, which need not wait. */
const FEW = 20;

export async function queueIndexing(tx: Sql, runAt?: Date): Promise<void> {
  await queueJob(tx, INDEX_BATCHES, {}, { key: "index-batches", queue: "search", runAt });
}

const soon = (): Date => new Date(Date.now() + WAIT_MS);

/** Reading and checking come first: people are waiting for those. */
async function isBusy(): Promise<boolean> {
  const [load] = await db().$queryRaw<{ busy: boolean }[]>`
    SELECT EXISTS (SELECT FROM batch WHERE status = 'ingesting') OR EXISTS (SELECT FROM recheck OFFSET 500) AS busy`;
  return load?.busy ?? false;
}

async function storeEntries(bulk: Bulk, ids: number[]): Promise<void> {
  for (const page of pagesOf(ids, 500)) {
    const rows = (await loadSources(bulk, page)).map(({ id, record, changes }) => ({
      document_id: id,
      words: documentTokens(stagesOf(record, changes).fixed),
    }));
    await bulk.copy("search_entry", rows);
    await indexMedia(bulk, page);
  }
}

/** Renews the entries of documents whose text has changed. Those not yet indexed wait for their turn. */
export async function indexDocuments(ids: number[]): Promise<void> {
  if (ids.length > FEW && (await isBusy())) {
    return queueJob(db(), INDEX_DOCUMENTS, { ids }, { queue: "search", runAt: soon() });
  }
  await bulkTransaction(async (bulk) => {
    const stale = await bulk.$queryRaw<{ id: number }[]>`
      DELETE FROM search_entry WHERE document_id = ANY(${ids}::int[]) RETURNING document_id AS id`;
    await storeEntries(
      bulk,
      stale.map(({ id }) => id),
    );
  });
}

/** Indexes the next stretch of the oldest batch that needs it, then queues itself, so other jobs get a turn. */
export async function indexBatches(): Promise<void> {
  const batch = await db().batch.findFirst({
    where: { searchable: false, status: { notIn: ["ingesting", "withdrawn"] } },
    orderBy: { createdAt: "asc" },
  });
  if (!batch) return;
  if (batch.itemsRead > DOCUMENTS_A_TURN && (await isBusy())) return queueIndexing(db(), soon());

  await bulkTransaction(async (bulk) => {
    const next = await bulk.$queryRaw<{ id: number }[]>`
      SELECT id FROM document WHERE batch_id = ${batch.id} AND id > ${batch.indexedUpTo}
      ORDER BY batch_id, id LIMIT ${DOCUMENTS_A_TURN}`;
    const ids = next.map(({ id }) => id);
    await storeEntries(bulk, ids);
    await bulk.$executeRaw`SET LOCAL maintenance_work_mem = '128MB'`;
    await bulk.$executeRaw`SELECT gin_clean_pending_list('search_entry_words')`;
    await bulk.$executeRaw`
      UPDATE batch SET indexed_up_to = ${ids.at(-1) ?? batch.indexedUpTo},
        searchable = ${ids.length < DOCUMENTS_A_TURN} WHERE id = ${batch.id}`;
    if (ids.length < DOCUMENTS_A_TURN) await queueTidy(bulk);
    await queueIndexing(bulk);
  });
}
