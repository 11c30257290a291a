import type { GraflyClient } from "@/lib/grafly/client";
import type { ConfirmedArticle } from "@/lib/grafly/delivery/types";
import { ReadBack, wasFound, type Reading } from "@/lib/grafly/read-back";
import { TargetError } from "@/lib/grafly/target-error";
import type { Throttle } from "@/lib/grafly/throttle";
import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { db, transaction } from "@/lib/server/platform/db/client";
import type { Proof as ProofRow } from "@/lib/server/platform/db/generated/client";
import { storable } from "@/lib/server/platform/db/storable";
import { Refusal } from "@/lib/server/platform/base/errors";
import { sampleConfirmed } from "@/lib/server/release/push/confirmed-articles";
import { externalIdOf } from "@/lib/server/release/push/external-id";
import { ledgerJoin } from "@/lib/server/release/push/delivery-state-sql";
import type { TargetRow } from "@/lib/server/release/targets/find-target";
import { Interrupted, supervise, type TargetWork } from "@/lib/server/release/push/worker/supervise";

const PAGE = 100;
const EARLIER_VERSION = "The target has another version: the article changed after delivery.";
const DOES_NOT_WORK =
  "Read-back does not work on this target: it shows none of the articles that it has confirmed. " +
  "So Galley cannot tell whether any is missing, and sends none again. Look for them in Graf.ly, and check " +
  "what the target's settings say becomes the external_id.";

interface Row {
  position: number;
  document_id: number;
  key: string;
  body: string;
  graflyId: string | null;
  copies: number;
  sameVersion: boolean | null;
}

function readPage({ signatureId, targetId }: ProofRow, after: number): Promise<Row[]> {
  return db().$queryRaw`
    SELECT s.position, s.document_id, s.key, s.body, l.grafly_id AS "graflyId", l.copies, l.digest = s.digest AS "sameVersion"
    FROM signed_document s ${ledgerJoin(targetId)}
    WHERE ${signedUpTo(signatureId)} AND s.position > ${after} AND s.position <= ${after + PAGE}
      AND NOT s.stub AND l.copies > 0`;
}

function resultRow({ position, document_id, key, sameVersion }: Row, reading: Reading): object {
  const older = !sameVersion && (reading.kind === "arrived" || reading.kind === "different");
  const message = older ? EARLIER_VERSION : "message" in reading ? storable(reading.message) : null;
  const held = "graflyId" in reading ? { grafly_id: storable(reading.graflyId), copies: reading.copies } : {};
  return { position, document_id, key, ...held, kind: older ? "different" : reading.kind, message };
}

async function storePage(session: Sql, proof: ProofRow, through: number, rows: object[]): Promise<void> {
  await session.$executeRaw`
    WITH r AS (
      SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json)
        AS r(position int, document_id int, key text, grafly_id text, copies int, kind text, message text)
    ), counted AS (
      UPDATE proof SET position = ${through}, (arrived, missing, duplicated, different, unsure) = (
        SELECT arrived + count(*) FILTER (WHERE kind = 'arrived'), missing + count(*) FILTER (WHERE kind = 'missing'),
          duplicated + count(*) FILTER (WHERE kind = 'duplicated'),
          different + count(*) FILTER (WHERE kind = 'different'),
          unsure + count(*) FILTER (WHERE kind = 'unsure') FROM r
      ) WHERE id = ${proof.id} RETURNING id
    ), problems AS (
      INSERT INTO proof_problem (proof_id, position, document_id, kind, message)
      SELECT counted.id, position, document_id, kind::problem_kind, message FROM r, counted WHERE kind <> 'arrived'
    )
    -- Redirects are built from these ids, so what was read back replaces what is in the ledger.
    INSERT INTO delivery AS l (target_id, key, copies, grafly_id)
    SELECT ${proof.targetId}, key, copies, grafly_id FROM r WHERE grafly_id <> ''
    ON CONFLICT (target_id, key) DO UPDATE SET grafly_id = excluded.grafly_id, copies = excluded.copies
      WHERE (l.grafly_id, l.copies) IS DISTINCT FROM (excluded.grafly_id, excluded.copies)`;
}

/**
 * Throws if the target shows nothing that it has confirmed, from this batch or another. It is then far more
 * likely that read-back does not work than that everything is gone.
 */
async function requireOneFound(
  session: Sql,
  { id }: ProofRow,
  readBack: ReadBack,
  others: () => Promise<ConfirmedArticle[]>,
): Promise<void> {
  const proof = await db().proof.findUnique({ where: { id } });
  if (!proof || proof.missing + proof.unsure === 0 || proof.arrived + proof.duplicated + proof.different > 0)
    return;
  for (const other of await others()) if (wasFound(await readBack.read(other))) return;
  // The position is put back too. After a crash at this point, the proof is then made again.
  await session.$executeRaw`
    WITH problems AS (DELETE FROM proof_problem WHERE proof_id = ${id})
    UPDATE proof SET missing = 0, unsure = 0, position = -1 WHERE id = ${id}`;
  throw new TargetError("misconfigured", DOES_NOT_WORK);
}

async function readAll(
  session: Sql,
  proof: ProofRow,
  client: GraflyClient,
  throttle: Throttle,
  target: TargetRow,
): Promise<void> {
  const readBack = new ReadBack(client, throttle, target.listsHidden);
  const trustAbsenceAt = proof.createdAt.getTime() + client.assumptions.graceSeconds * 1000;

  async function read(row: Row): Promise<[Row, ConfirmedArticle, Reading]> {
    const expected = { ...row, externalId: await externalIdOf(client.assumptions, row.key) };
    const early = Date.now() < trustAbsenceAt;
    const reading = await readBack.read(expected);
    if (!early || reading.kind === "arrived" || reading.kind === "duplicated" || !row.sameVersion) {
      return [row, expected, reading];
    }
    // Just after a push, the target's search may not show the newest articles yet. Wait, then read again.
    await throttle.sleep(trustAbsenceAt - Date.now());
    return [row, expected, await readBack.read(expected)];
  }

  const { partIds } = await db().signature.findUniqueOrThrow({ where: { id: proof.signatureId } });
  const where = { signatureId: { in: partIds } };
  const { _max } = await db().signedDocument.aggregate({ where, _max: { position: true } });
  for (let after = proof.position; after < (_max.position ?? -1); after += PAGE) {
    const rows = await readPage(proof, after);
    const readings = await Promise.all(rows.map(read));
    await storePage(
      session,
      proof,
      after + PAGE,
      readings.map(([row, expected, reading]) => resultRow(row, readBack.weigh(reading, expected))),
    );
    if (readBack.listsHidden && !target.listsHidden) {
      await session.$executeRaw`UPDATE target SET lists_hidden = true WHERE id = ${target.id} AND NOT lists_hidden`;
    }
  }
  await requireOneFound(session, proof, readBack, () => sampleConfirmed(target.id, client.assumptions));
}

function endProof({ id, batchId }: ProofRow, reason: string | null): Promise<void> {
  return transaction(async (tx) => {
    const [proof] = await tx.proof.updateManyAndReturn({
      where: { id },
      data: { endedAt: new Date(), reason },
    });
    if (!proof) return;
    const { arrived, missing, duplicated, different, unsure } = proof;
    const counts = `${arrived} arrived, ${missing} missing, ${duplicated} duplicated, ${different} different${unsure > 0 ? `, ${unsure} unsure` : ""}`;
    const summary = reason === null ? `Read back: ${counts}` : `Could not read back. ${reason}`;
    await recordAudit(tx, null, { action: "proof.finish", summary, batchId });
  });
}

/** Continues a read-back from where it last stopped. It stops when a push to the same target is waiting. */
export async function runProof(work: TargetWork, proof: ProofRow): Promise<void> {
  try {
    await supervise(work, {
      async isWanted() {
        const wanted = await work.session.$queryRaw<unknown[]>`
          SELECT 1 FROM proof WHERE id = ${proof.id} AND NOT EXISTS (
            SELECT FROM push WHERE target_id = ${proof.targetId} AND ended_at IS NULL AND status = 'running')`;
        return wanted.length > 0;
      },
      run: (client, throttle, target) => readAll(work.session, proof, client, throttle, target),
    });
    await endProof(proof, null);
  } catch (error) {
    if (error instanceof TargetError || error instanceof Refusal)
      await endProof(proof, storable(error.message));
    else if (!(error instanceof Interrupted)) throw error;
  }
}
