import { setTimeout as sleep } from "node:timers/promises";
import { db, type Tx } from "@/lib/server/platform/db/client";
import type { Batch } from "@/lib/server/platform/db/generated/client";

const PATIENCE_MS = 30_000;

const latestWith = (tx: Tx, sha256: string): Promise<Batch | null> =>
  tx.batch.findFirst({
    where: { sha256, status: { not: "withdrawn" }, failure: null },
    orderBy: { createdAt: "desc" },
  });

async function isFollowedByUnread(tx: Tx, { createdAt }: Batch): Promise<boolean> {
  return (await tx.batch.count({ where: { status: "ingesting", createdAt: { gt: createdAt } } })) > 0;
}

/** Waits, for a while, until Galley knows what the batches after the same upload have changed. */
export async function awaitLaterUploads(sha256: string): Promise<void> {
  const same = await latestWith(db(), sha256);
  const deadline = Date.now() + PATIENCE_MS;
  while (same && Date.now() < deadline && (await isFollowedByUnread(db(), same))) await sleep(200);
}

/**
 * The batch with these bytes, if reading them again would change nothing. If a later export has changed one of its
 * articles, or may yet, then the upload is meant to bring the first version back.
 */
export async function findSameUpload(tx: Tx, sha256: string): Promise<string | undefined> {
  const same = await latestWith(tx, sha256);
  if (!same || (await isFollowedByUnread(tx, same))) return undefined;
  const changed = await tx.$queryRaw<unknown[]>`
    SELECT 1 FROM document d JOIN document now ON now.key = d.key AND now.standing = 'current'
    WHERE d.batch_id = ${same.id} AND d.standing = 'superseded' AND d.rival_id IS NULL
      AND now.source_digest <> d.source_digest LIMIT 1`;
  return changed.length === 0 ? same.id : undefined;
}
