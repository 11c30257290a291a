import { Fate, type Account } from "@/lib/api/proof";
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
 * is a condition on `document d`.
 */
async function fates(
  batchId: string,
  wanted: string | undefined,
): Promise<(documents: Prisma.Sql) => Prisma.Sql> {
  const { signatureId } = await findBatch(db(), batchId);
  const { id: targetId } = await findTarget(db(), wanted);
  const push = await latestPush(db(), batchId, targetId);
  const pushId = push?.signatureId === signatureId ? push.id : null;
  const proofId = (await findProof(db(), batchId, targetId))?.id ?? null;
  return (documents) => Prisma.sql`
    SELECT d.id, d.file, d.line, d.key, d.legacy_id, d.title, l.grafly_id,
      coalesce(missing.message, p.message) AS message, CASE
      WHEN d.kind = 'unreadable' THEN 'unreadable'
      WHEN missing.message IS NOT NULL THEN 'failed'
      WHEN l.digest = s.digest THEN 'delivered'
      WHEN s.digest IS NULL AND d.standing IN ('superseded', 'repeat') THEN 'superseded'
      WHEN s.digest IS NULL AND l.digest = d.digest THEN 'delivered'
      WHEN s.digest IS NULL AND (d.state = 'excluded' OR d.standing = 'withdrawn') THEN 'excluded'
      WHEN p.kind <> 'changed' THEN 'failed'
      WHEN l.copies > 0 THEN 'changed'
      ELSE 'waiting' END AS fate
    FROM document d
    LEFT JOIN LATERAL (
      SELECT position, digest FROM (SELECT * FROM signed_document WHERE document_id = d.id OFFSET 0) own
      WHERE signature_id = ${signatureId}::int) s ON true
    LEFT JOIN LATERAL (SELECT * FROM delivery WHERE target_id = ${targetId} AND key = d.key LIMIT 1) l ON true
    LEFT JOIN LATERAL (
      SELECT * FROM push_problem WHERE push_id = ${pushId}::int AND position = s.position LIMIT 1) p ON true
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

type Row = { id: number; file: string; line: number; title: string; fate: Fate } & Record<
  "key" | "legacy_id" | "grafly_id" | "message",
  string | null
>;

export async function downloadAccount(batchId: string, wanted?: string): Promise<Response> {
  const records = await fates(batchId, wanted);
  async function* rows(): AsyncGenerator<CsvRow> {
    for (let after: number | undefined = 0; after !== undefined;) {
      const page: Row[] = await db()
        .$queryRaw`${records(Prisma.sql`d.id > ${after}`)} ORDER BY d.id LIMIT ${PAGE}`;
      for (const { file, line, key, legacy_id, title, fate, grafly_id, message } of page) {
        const graflyId = fate === "delivered" || fate === "changed" ? grafly_id : null;
        yield [file, line, key && idOfKey(key), legacy_id, title, fate, graflyId, message];
      }
      after = page.at(-1)?.id;
    }
  }
  const header = ["file", "line", "id", "legacy_id", "title", "outcome", "grafly_id", "detail"];
  return csvResponse("records.csv", header, rows());
}
