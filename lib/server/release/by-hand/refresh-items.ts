import { z } from "zod";
import { db, transaction, type Tx } from "@/lib/server/platform/db/client";
import type { ByHandItem } from "@/lib/server/platform/db/generated/client";
import { groupBy } from "@/lib/server/platform/db/pages";
import { queueJob, type JobType } from "@/lib/server/platform/jobs/job";
import { differencesBetween } from "./differences-between";
import { liveArticles, liveObjects, type LiveVersion } from "./live-versions";

export const REFRESH_BY_HAND: JobType<object> = { name: "refresh-by-hand", payload: z.object({}) };

const PAGE = 200;
/** How long a call works on the queue itself before it leaves the rest to a worker. */
const PATIENCE_MS = 1000;

type NewItem = Omit<ByHandItem, "id" | "createdAt" | "doneAt" | "doneByName">;

/** One page is compared at a time, and no item is ticked meanwhile. */
export async function lockItems(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('galley.by-hand'))`;
}

/** What is left to do for one live version. `done` are its ticked items, oldest first. */
function openItemsOf({ delivered, exclusion, wanted, ...live }: LiveVersion, done: ByHandItem[]): NewItem[] {
  // What was done to an earlier copy says nothing about one that has been sent since.
  const since = done.filter(({ deliveredDigest }) => deliveredDigest === live.deliveredDigest);
  const isDown =
    since.findLast(({ kind }) => kind === "takedown" || kind === "put_back")?.kind === "takedown";
  const plain = { ...live, reason: null, wanted: null, differences: "[]" };
  if (exclusion !== null) return isDown ? [] : [{ ...plain, kind: "takedown", reason: exclusion }];

  const held = since.findLast((item) => item.wanted !== null)?.wanted ?? delivered;
  const differences = held === null || wanted === null ? [] : differencesBetween(held, wanted);
  return [
    ...(isDown ? [{ ...plain, kind: "put_back" as const }] : []),
    ...(differences.length > 0 ? [{ ...plain, wanted, differences: JSON.stringify(differences) }] : []),
  ];
}

const nameOf = ({ targetId, key }: { targetId: string; key: string }): string => `${targetId} ${key}`;

/** An item whose content changes gets a new id, so that nobody can tick a correction that they have not seen. */
const contentOf = (item: NewItem): string =>
  JSON.stringify([nameOf(item), item.kind, item.reason, item.deliveredDigest, item.wanted, item.differences]);

/** Brings the open items of these keys up to date. The caller holds the items' lock. */
export async function refreshKeys(tx: Tx, keys: string[]): Promise<void> {
  const isArticle = (key: string): boolean => key.startsWith("article:");
  const versions = [
    ...(await liveArticles(tx, keys.filter(isArticle))),
    ...(await liveObjects(
      tx,
      keys.filter((key) => !isArticle(key)),
    )),
  ];
  const stored = await tx.byHandItem.findMany({ where: { key: { in: keys } }, orderBy: { id: "asc" } });
  const done = groupBy(
    stored.filter(({ doneAt }) => doneAt !== null),
    nameOf,
  );
  const stale = new Map(
    stored.filter(({ doneAt }) => doneAt === null).map((item) => [contentOf(item), item]),
  );

  const fresh: NewItem[] = [];
  for (const item of versions.flatMap((live) => openItemsOf(live, done.get(nameOf(live)) ?? []))) {
    const same = stale.get(contentOf(item));
    stale.delete(contentOf(item));
    if (!same) fresh.push(item);
    else if (same.documentId !== item.documentId)
      await tx.byHandItem.update({ where: { id: same.id }, data: item });
  }
  await tx.byHandItem.deleteMany({ where: { id: { in: [...stale.values()].map(({ id }) => id) } } });
  await tx.byHandItem.createMany({ data: fresh });
}

const isQueued = async (): Promise<boolean> =>
  (await db().byHandQueue.findFirst({ orderBy: { id: "desc" } })) !== null;

/** The newest first, so that a takedown does not wait behind a corrected export of a whole archive. */
function refreshPage(): Promise<void> {
  return transaction(async (tx) => {
    await lockItems(tx);
    const taken = await tx.$queryRaw<{ key: string }[]>`
      DELETE FROM by_hand_queue WHERE id = ANY(ARRAY(SELECT id FROM by_hand_queue ORDER BY id DESC LIMIT ${PAGE}))
      RETURNING key`;
    await refreshKeys(tx, [...new Set(taken.map(({ key }) => key))]);
  });
}

export async function refreshAll(signal?: AbortSignal): Promise<void> {
  while (await isQueued()) {
    signal?.throwIfAborted();
    await refreshPage();
  }
}

/** Call it before reading the items. Says whether they are up to date; if not, a worker goes on. */
export async function catchUpByHand(): Promise<boolean> {
  const deadline = Date.now() + PATIENCE_MS;
  while (await isQueued()) {
    if (Date.now() > deadline) {
      await queueJob(db(), REFRESH_BY_HAND, {}, { key: "by-hand", queue: "by-hand" });
      return false;
    }
    await refreshPage();
  }
  return true;
}
