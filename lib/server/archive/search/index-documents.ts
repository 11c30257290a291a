import { stagesOf } from "@/lib/core/check/stages";
import type { Change } from "@/lib/core/model/types";
import {
  loadChanges,
  loadSources,
  sourcePages,
  type StoredSource,
} from "@/lib/server/archive/stored-checks/load-sources";
import { bulkTransaction, type Bulk } from "@/lib/server/platform/db/bulk";
import { db } from "@/lib/server/platform/db/client";
import { indexMedia } from "./index-media";
import { putOffUntil, queueReindexing } from "@/lib/server/archive/stored-checks/queue-indexing";
import { documentTokens } from "./words";

/** An edit changes about this many documents at most. So few are indexed at once, even while Galley is busy. */
const FEW = 20;

const mayReword = ({ pointer }: Change): boolean => !/^\/(metadata|objects|opaque_data)(\/|$)/.test(pointer);

function amendmentsOf({ id, record, changes }: StoredSource) {
  const { upgraded, fixed } = stagesOf(record, changes);
  const [before, after] = [new Set(documentTokens(upgraded)), new Set(documentTokens(fixed))];
  return [...before, ...after]
    .filter((word) => before.has(word) !== after.has(word))
    .map((word) => ({ word, document_id: id, present: after.has(word) }));
}

async function dropAmendments(bulk: Bulk, ids: number[]): Promise<void> {
  await bulk.$executeRaw`DELETE FROM search_amendment WHERE document_id = ANY(${ids}::int[])`;
}

const storeAmendments = (bulk: Bulk, sources: readonly StoredSource[]): Promise<void> =>
  bulk.copy("search_amendment", sources.flatMap(amendmentsOf));

/** Postings hold the words as uploaded and never change. This stores the words that fixes add and take away. */
export async function amendIndex(bulk: Bulk, sources: readonly StoredSource[]): Promise<void> {
  await dropAmendments(
    bulk,
    sources.map(({ id }) => id),
  );
  await storeAmendments(
    bulk,
    sources.filter(({ changes }) => changes.some(mayReword)),
  );
}

/** As `amendIndex`, but loads only those sources whose words a fix may have changed. */
async function amendStored(bulk: Bulk, ids: number[]): Promise<void> {
  await dropAmendments(bulk, ids);
  const reworded = [...(await loadChanges(bulk, ids))].flatMap(([id, changes]) =>
    changes.some(mayReword) ? [id] : [],
  );
  for await (const page of sourcePages(bulk, reworded, ids.length)) {
    await storeAmendments(bulk, await loadSources(bulk, page));
  }
}

/** Brings the index up to date for documents whose content has changed. */
export async function indexDocuments(ids: number[]): Promise<void> {
  const later = ids.length > FEW && (await putOffUntil());
  if (later) return queueReindexing(db(), ids, later);
  await bulkTransaction(async (bulk) => {
    await amendStored(bulk, ids);
    await indexMedia(bulk, ids);
  });
}
