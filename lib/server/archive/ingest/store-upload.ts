import { SourceChoices } from "@/lib/api/sources";
import type { ReadOptions } from "@/lib/core/format/reader/types";
import { SourceSet } from "@/lib/core/sources/source-set";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { foldTallies } from "@/lib/server/archive/stored-checks/tidy";
import { db } from "@/lib/server/platform/db/client";
import type { Batch } from "@/lib/server/platform/db/generated/client";
import { overlap } from "@/lib/server/platform/db/overlap";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import type { Claims } from "@/lib/server/platform/jobs/claims";
import { endInvitation, invite, join } from "@/lib/server/platform/jobs/shared-work";
import { SHARE_INGEST } from "./queue-ingest";
import { PageReader, type Claimed } from "./read-pages";
import { storePage } from "./store-page";
import { uploadSource } from "./upload-source";

const PAGES_BETWEEN_FOLDS = 40;

const beingRead = (id: string): Promise<Batch | null> =>
  db().batch.findFirst({ where: { id, status: "ingesting" } });

async function howThingsStand(batchId: string): Promise<Claimed> {
  const [progress] = await db().$queryRaw<[Omit<Claimed, "policy">]>`
    SELECT items_read AS "itemsRead", (SELECT coalesce(max(id), 0) FROM document) AS "lastId"
    FROM batch WHERE id = ${batchId}`;
  return { ...progress, policy: await readPolicy(db()) };
}

/** Stores the pages that no other worker has, and says whether the whole upload is then stored. */
async function readThrough(batch: Batch, claims: Claims, signal: AbortSignal): Promise<boolean> {
  const { timeZone } = await readPolicy(db());
  const sources = new SourceSet({ ...parseStored(SourceChoices, batch.sourceChoices ?? "{}"), timeZone });
  const read = (options: ReadOptions) => sources.readWhole(uploadSource(batch), options);
  const reader = new PageReader();
  let [shared, invited] = [false, false];

  const pages = reader.read(read, async (page) => {
    if ((await claims.take([page])).length === 0) {
      signal.throwIfAborted();
      shared = true;
      return undefined;
    }
    const claimed = await howThingsStand(batch.id);
    if (!invited && page > 0 && claimed.itemsRead <= reader.items) {
      invited = true;
      await invite(db(), SHARE_INGEST, { batchId: batch.id });
    }
    return claimed;
  });
  const inTurn = await overlap(
    pages,
    async (page) => {
      signal.throwIfAborted();
      const isStored = page.records.length + page.notes.length === 0;
      if (!isStored && !(await storePage(batch.id, page, claims))) return false;
      await claims.release([page.number]);
      if (!isStored && (page.number + 1) % PAGES_BETWEEN_FOLDS === 0) await foldTallies();
      return true;
    },
    // Other workers wait for the lock, so this one must not do other work while it holds it.
    () => shared,
  );
  if (!inTurn) return false;
  await claims.awaitOthers();
  if ((await howThingsStand(batch.id)).itemsRead < reader.items) return false;
  await endInvitation(db(), SHARE_INGEST, { batchId: batch.id });
  const [account] = sources.accounts;
  if (account)
    await db().batch.update({ where: { id: batch.id }, data: { sourceAccount: JSON.stringify(account) } });
  return true;
}

/**
 * Reads an upload into documents, together with any other worker that is free. If one of them dies with a page,
 * the others go back for it. Returns false if the batch is no longer being read.
 */
export async function storeUpload(batchId: string, signal: AbortSignal): Promise<boolean> {
  for (let batch; (batch = await beingRead(batchId));) {
    const unread = batch;
    if (await join(SHARE_INGEST, `read ${batchId}`, (claims) => readThrough(unread, claims, signal)))
      return true;
  }
  return false;
}
