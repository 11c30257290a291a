import { Fate, type Account } from "@/lib/api/proof";
import { latestSignatureId } from "@/lib/server/archive/batch-state/signed-batch";
import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { catchUpByHand } from "@/lib/server/release/by-hand/refresh-items";
import { WHY_WITHHELD } from "@/lib/server/release/push/delivery-state-sql";
import { idOfKey } from "@/lib/core/format/keys";
import { findBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { csvResponse, type CsvRow } from "@/lib/server/platform/http/csv";
import { latestPush } from "@/lib/server/release/push/read-pushes";
import { findTarget } from "@/lib/server/release/targets/find-target";
import { findProof } from "./read-proof";

const PAGE = 2000;

/**
 * Builds a query that gives each record of the batch exactly one fate on the target. The argument `documents`
 * is a condition on `document d`. An article that is live is never counted as excluded: the target has it.
 */
async function fates(
  batchId: string,
  wanted: string | undefined,
): Promise<(documents: Prisma.Sql) => Prisma.Sql> {
  await findBatch(db(), batchId);
  const signatureId = await latestSignatureId(db(), batchId);
  const { id: targetId, name } = await findTarget(db(), wanted);
  const push = await latestPush(db(), batchId, targetId);
  const pushId =
    push && (await db().signature.count({ where: { id: push.signatureId, inForce: true } })) ? push.id : null;
  const proofId = (await findProof(db(), batchId, targetId))?.id ?? null;
  await catchUpByHand();
  return (documents) => Prisma.sql`
    SELECT d.id, d.file, d.line, d.key, d.legacy_id, d.title, l.live_since,
      CASE WHEN l.copies > 0 THEN l.grafly_id END AS grafly_id, CASE WHEN l.copies > 0 THEN ${name} END AS live_on,
      CASE WHEN l.copies > 0 AND d.state = 'excluded' THEN 'It was excluded after delivery. Graf.ly keeps its copy until someone takes it down.'
        ELSE coalesce(missing.message, p.message, w.reason) END AS message,
      CASE
      WHEN d.kind = 'unreadable' THEN 'unreadable'
      WHEN missing.message IS NOT NULL THEN 'failed'
      WHEN l.digest = s.digest THEN 'delivered'
      WHEN s.digest IS NULL AND d.standing IN ('superseded', 'repeat') THEN
        CASE WHEN EXISTS (SELECT FROM signed_document WHERE document_id = d.id AND digest = l.digest OFFSET 0)
          THEN 'delivered' ELSE 'superseded' END
      WHEN d.standing = 'withdrawn' THEN 'excluded'
      WHEN s.digest IS NULL AND d.kind = 'stub' AND l.digest = d.digest THEN 'delivered'
      WHEN s.digest IS NULL AND d.kind = 'article' AND l.copies > 0 THEN
        CASE WHEN EXISTS (
          SELECT FROM by_hand_item WHERE key = d.key AND target_id = ${targetId} AND kind = 'article' AND done_at IS NULL
          OFFSET 0) THEN 'changed' ELSE 'delivered' END
      WHEN p.kind = 'unsure' OR (l.sending_digest IS NOT NULL AND d.state = 'excluded') THEN 'failed'
      WHEN d.state = 'excluded' AND coalesce(l.copies, 0) = 0 THEN 'excluded'
      WHEN w.reason IS NOT NULL AND d.standing = 'superseded' THEN 'superseded'
      WHEN p.kind IN ('refused', 'held') THEN 'failed'
      WHEN l.copies > 0 THEN 'changed'
      ELSE 'waiting' END AS fate
    FROM document d
    LEFT JOIN LATERAL (
      SELECT * FROM (SELECT * FROM signed_document WHERE document_id = d.id OFFSET 0) s
      WHERE ${signedUpTo(signatureId)}) s ON true
    LEFT JOIN LATERAL (
      SELECT * FROM delivery WHERE target_id = ${targetId} AND key = d.key
        AND d.standing NOT IN ('duplicate', 'conflict') LIMIT 1) l ON true
    LEFT JOIN LATERAL (
      SELECT ${WHY_WITHHELD} AS reason WHERE s.digest IS NOT NULL AND l.digest IS DISTINCT FROM s.digest OFFSET 0) w ON true
    LEFT JOIN LATERAL (
      SELECT * FROM push_problem
      WHERE push_id = ${pushId}::int AND position = s.position AND kind <> 'withheld' LIMIT 1) p ON true
    LEFT JOIN LATERAL (
      SELECT message FROM proof_problem
      WHERE proof_id = ${proofId}::int AND position = s.position AND kind = 'missing' LIMIT 1) missing ON true
    WHERE d.batch_id = ${batchId} AND ${documents}`;
}

export async function readAccount(batchId: string, wanted?: string): Promise<Account> {
  const records = (await fates(batchId, wanted))(Prisma.sql`true`);
  const rows = await db().$queryRaw<{ fate: Fate; count: number }[]>`
    SELECT fate, count(*)::int AS count FROM (${records}) records GROUP BY fate`;
  const count = (fate: Fate): number => rows.find((row) => row.fate === fate)?.count ?? 0;
  return Object.fromEntries(Fate.options.map((fate) => [fate, count(fate)])) as Account;
}

type Row = {
  id: number;
  file: string;
  line: number;
  title: string;
  fate: Fate;
  live_since: Date | null;
} & Record<"key" | "legacy_id" | "grafly_id" | "live_on" | "message", string | null>;

export async function downloadAccount(batchId: string, wanted?: string): Promise<Response> {
  const records = await fates(batchId, wanted);
  async function* rows(): AsyncGenerator<CsvRow> {
    for (let after: number | undefined = 0; after !== undefined;) {
      const page: Row[] = await db()
        .$queryRaw`${records(Prisma.sql`d.id > ${after}`)} ORDER BY d.id LIMIT ${PAGE}`;
      for (const { file, line, key, legacy_id, title, fate, grafly_id, message, ...live } of page) {
        const record = [file, line, key && idOfKey(key), legacy_id, title, fate, grafly_id, message];
        yield [...record, live.live_on, live.live_since?.toISOString()];
      }
      after = page.at(-1)?.id;
    }
  }
  const header = [
    "file",
    "line",
    "id",
    "legacy_id",
    "title",
    "outcome",
    "grafly_id",
    "detail",
    "live_on",
    "live_since",
  ];
  return csvResponse("records.csv", header, rows());
}
