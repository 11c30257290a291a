import { stagesOf } from "@/lib/core/check/stages";
import { fingerprintOf } from "@/lib/core/rules/repeats/fingerprint";
import { eachSource, sourcePages } from "@/lib/server/archive/stored-checks/load-sources";
import { notePending } from "@/lib/server/archive/stored-checks/pending-work";
import { repeatableTransaction, type Sql } from "@/lib/server/platform/db/bulk";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { SHARE_SWEEP, SWEEP } from "./queue-sweep";
import { claimDocuments, DOCUMENTS_IN_A_PAGE } from "@/lib/server/archive/stored-checks/claim-documents";
import { endInvitation, invite, join, twoAtATime } from "@/lib/server/platform/jobs/shared-work";

interface Outdated {
  id: number;
  changeId: number;
}

/** The topic of pending work that says: there are new fingerprints, which have not been counted yet. */
export const COUNTING = "count repeats";

/** Matches the JSON of a change that leaves the article's words as they are. */
const KEEPS_WORDS = '"pointer":"/(objects|metadata)/|"op":"(accept"|resolve-|encode-url"|strip-scripts")';

/** The last change to the text of `document d` that has not been undone. */
const LAST_CHANGE = Prisma.sql`coalesce((
  SELECT max(c.id) FROM change c WHERE c.document_id = d.id AND c.json !~ ${KEEPS_WORDS}
    AND (SELECT undone_at IS NULL FROM fix WHERE id = c.fix_id)), 0)`;

/** Those of these articles that have no fingerprint, or one of another text. */
function outdatedAmong(tx: Sql, where: Prisma.Sql): Promise<Outdated[]> {
  return tx.$queryRaw`
    SELECT id, "changeId" FROM (
      SELECT d.id, ${LAST_CHANGE} AS "changeId" FROM document d
      WHERE ${where} AND d.kind = 'article' AND d.standing = 'current' OFFSET 0) d
    WHERE "changeId" IS DISTINCT FROM (SELECT change_id FROM fingerprint WHERE document_id = d.id)
    ORDER BY id`;
}

/** A batch is small enough for the list. */
export function outdatedIn(tx: Sql, batchId: string): Promise<Outdated[]> {
  return outdatedAmong(tx, Prisma.sql`d.batch_id = ${batchId}`);
}

async function storePage(tx: Sql, ids: number[]): Promise<void> {
  // Another worker may have done some since they were listed.
  const outdated = await outdatedAmong(tx, Prisma.sql`d.id = ANY(${ids}::int[])`);
  const changeIds = new Map(outdated.map(({ id, changeId }) => [id, changeId]));
  const rows: object[] = [];
  for await (const { id, record, changes } of eachSource(tx, [...changeIds.keys()])) {
    const { story, passages } = fingerprintOf(stagesOf(record, changes).fixed);
    rows.push({
      id,
      change_id: changeIds.get(id),
      story,
      passages: `{${[...passages.keys()].join()}}`,
    });
  }
  await tx.$executeRaw`
    INSERT INTO fingerprint (document_id, change_id, story, passages)
    SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json)
      AS given (id int, change_id int, story bigint, passages bigint[])
    ON CONFLICT (document_id) DO UPDATE
      SET change_id = excluded.change_id, story = excluded.story, passages = excluded.passages`;
}

/**
 * Each page is stored by itself and takes no lock, so the work goes on after a crash and holds nobody up.
 * Other workers may take some of the pages.
 */
export async function takeFingerprints(
  batchId: string,
  listed: Outdated[],
  signal: AbortSignal,
): Promise<void> {
  const outdated = listed.map(({ id }) => id);
  const lastChange = listed.reduce((last, { changeId }) => Math.max(last, changeId), 0);
  const listFrom = async (from: number, most: number): Promise<number[]> =>
    outdated.filter((id) => id >= from).slice(0, most);
  await join(SHARE_SWEEP, `sweep ${batchId}`, async (claims) => {
    let invited = outdated.length <= 2 * DOCUMENTS_IN_A_PAGE;
    await twoAtATime(claimDocuments(claims, listFrom), async ({ ids, runs }) => {
      signal.throwIfAborted();
      if (!invited) {
        invited = true;
        await invite(db(), SHARE_SWEEP, { batchId, lastChange });
      }
      for await (const page of sourcePages(db(), ids, ids.length))
        await repeatableTransaction((tx) => storePage(tx, page));
      await claims.release(runs);
      await notePending(db(), SWEEP.name, batchId, outdated.length - 1 - outdated.indexOf(ids.at(-1) ?? 0));
    });
    await claims.awaitOthers();
    await endInvitation(db(), SHARE_SWEEP, { batchId, lastChange });
  });
}

/** Leaves articles with later changes alone: only the sweep that fingerprints those will know to count again. */
export async function helpSweep(batchId: string, lastChange: number, signal: AbortSignal): Promise<void> {
  const listed = (await outdatedIn(db(), batchId)).filter(({ changeId }) => changeId <= lastChange);
  await takeFingerprints(batchId, listed, signal);
}
