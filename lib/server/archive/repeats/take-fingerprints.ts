import { setImmediate as breathe } from "node:timers/promises";
import { stagesOf } from "@/lib/core/check/stages";
import { fingerprintOf } from "@/lib/core/rules/repeats/fingerprint";
import { loadSources, sourcePages } from "@/lib/server/archive/stored-checks/load-sources";
import { markPending } from "@/lib/server/archive/stored-checks/pending-work";
import { bulkTransaction, type Sql } from "@/lib/server/platform/db/bulk";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { SWEEP } from "./queue-sweep";

const PAGE = 500;

interface Outdated {
  id: number;
  changeId: number;
}

/** The topic of pending work that says: there are new fingerprints, which have not been counted yet. */
export const COUNTING = "count repeats";

/** Matches the JSON of a change that leaves the article's words and dates as they are. */
const KEEPS_WORDS = '"pointer":"/objects/|"op":"(accept"|resolve-|encode-url"|strip-scripts")';

/** The last change to the text or the dates of `document d` that has not been undone. */
const LAST_CHANGE = Prisma.sql`coalesce((
  SELECT max(c.id) FROM change c WHERE c.document_id = d.id AND c.json !~ ${KEEPS_WORDS}
    AND (SELECT undone_at IS NULL FROM fix WHERE id = c.fix_id)), 0)`;

/** The batch's articles that have no fingerprint, or one of another text. A batch is small enough for the list. */
export function outdatedIn(tx: Sql, batchId: string): Promise<Outdated[]> {
  return tx.$queryRaw`
    SELECT id, "changeId" FROM (
      SELECT d.id, ${LAST_CHANGE} AS "changeId" FROM document d
      WHERE d.batch_id = ${batchId} AND d.kind = 'article' AND d.standing = 'current' OFFSET 0) d
    WHERE NOT EXISTS (SELECT FROM fingerprint p WHERE p.document_id = d.id AND p.change_id = d."changeId")
    ORDER BY id`;
}

async function storePage(tx: Sql, ids: number[], changeIds: Map<number, number>): Promise<void> {
  const rows = [];
  for (const { id, record, changes } of await loadSources(tx, ids)) {
    const { story, stamp, passages } = fingerprintOf(stagesOf(record, changes).fixed);
    const row = { id, change_id: changeIds.get(id), story, stamp, passages: [...passages.keys()] };
    if (rows.push(row) % 20 === 0) await breathe();
  }
  await tx.$executeRaw`
    INSERT INTO fingerprint (document_id, change_id, story, stamp, passages)
    SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json)
      AS given (id int, change_id int, story bigint, stamp bigint, passages bigint[])
    ON CONFLICT (document_id) DO UPDATE
      SET change_id = excluded.change_id, story = excluded.story, stamp = excluded.stamp, passages = excluded.passages`;
}

/** Each page is stored by itself and takes no lock, so the work goes on after a crash and holds nobody up. */
export async function takeFingerprints(
  batchId: string,
  outdated: Outdated[],
  signal: AbortSignal,
): Promise<void> {
  const changeIds = new Map(outdated.map(({ id, changeId }) => [id, changeId]));
  let left = outdated.length;
  for await (const ids of sourcePages(db(), [...changeIds.keys()], PAGE)) {
    signal.throwIfAborted();
    await markPending(db(), COUNTING, batchId);
    await bulkTransaction((tx) => storePage(tx, ids, changeIds));
    await markPending(db(), SWEEP.name, batchId, (left -= ids.length));
  }
}
