import type { GraflyClient } from "@/lib/grafly/client";
import { signedUpTo } from "@/lib/server/archive/batch-state/signed-sql";
import { ReadBack, type Reading } from "@/lib/grafly/read-back";
import { TargetError } from "@/lib/grafly/target-error";
import type { Throttle } from "@/lib/grafly/throttle";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { db, transaction } from "@/lib/server/platform/db/client";
import type { Proof as ProofRow } from "@/lib/server/platform/db/generated/client";
import { storable } from "@/lib/server/platform/db/storable";
import { Refusal } from "@/lib/server/platform/base/errors";
import { externalIdOf } from "@/lib/server/release/push/external-id";
import { ledgerJoin } from "@/lib/server/release/push/delivery-state-sql";
import { Interrupted, supervise, type TargetWork } from "@/lib/server/release/push/worker/supervise";

const PAGE = 100;
const EARLIER_VERSION = "The target has another version: the article changed after delivery.";

interface Row {
  position: number;
  document_id: number;
  key: string;
  body: string;
  graflyId: string | null;
  sameVersion: boolean | null;
}

function readPage({ signatureId, targetId }: ProofRow, after: number): Promise<Row[]> {
  return db().$queryRaw`
    SELECT s.position, s.document_id, s.key, s.body, l.grafly_id AS "graflyId", l.digest = s.digest AS "sameVersion"
    FROM signed_document s ${ledgerJoin(targetId)}
    WHERE ${signedUpTo(signatureId)} AND s.position > ${after} AND s.position <= ${after + PAGE}
      AND NOT s.stub AND l.copies > 0`;
}

function resultRow({ position, document_id, key, sameVersion }: Row, reading: Reading): object {
  const older = !sameVersion && (reading.kind === "arrived" || reading.kind === "different");
  const message = older ? EARLIER_VERSION : "message" in reading ? storable(reading.message) : null;
  const grafly_id = reading.graflyId && storable(reading.graflyId);
  return { position, document_id, key, grafly_id, kind: older ? "different" : reading.kind, message };
}

async function storePage(session: Sql, proof: ProofRow, through: number, rows: object[]): Promise<void> {
  await session.$executeRaw`
    WITH r AS (
      SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json)
        AS r(position int, document_id int, key text, grafly_id text, kind text, message text)
    ), counted AS (
      UPDATE proof SET position = ${through}, (arrived, missing, duplicated, different) = (
        SELECT arrived + count(*) FILTER (WHERE kind = 'arrived'), missing + count(*) FILTER (WHERE kind = 'missing'),
          duplicated + count(*) FILTER (WHERE kind = 'duplicated'),
          different + count(*) FILTER (WHERE kind = 'different') FROM r
      ) WHERE id = ${proof.id} RETURNING id
    ), problems AS (
      INSERT INTO proof_problem (proof_id, position, document_id, kind, message)
      SELECT counted.id, position, document_id, kind::problem_kind, message FROM r, counted WHERE kind <> 'arrived'
    )
    -- Redirects are built from these ids, so the id that was read back replaces the one in the ledger.
    INSERT INTO delivery AS l (target_id, key, copies, grafly_id)
    SELECT ${proof.targetId}, key, 1, grafly_id FROM r WHERE grafly_id <> ''
    ON CONFLICT (target_id, key) DO UPDATE SET grafly_id = excluded.grafly_id
      WHERE l.grafly_id IS DISTINCT FROM excluded.grafly_id`;
}

async function readAll(
  session: Sql,
  proof: ProofRow,
  client: GraflyClient,
  throttle: Throttle,
): Promise<void> {
  const readBack = new ReadBack(client, throttle);
  const trustAbsenceAt = proof.createdAt.getTime() + client.assumptions.graceSeconds * 1000;

  async function read(row: Row): Promise<object> {
    const expected = { ...row, externalId: await externalIdOf(client.assumptions, row.key) };
    const early = Date.now() < trustAbsenceAt;
    const reading = await readBack.read(expected);
    if (!early || reading.kind === "arrived" || reading.kind === "duplicated" || !row.sameVersion) {
      return resultRow(row, reading);
    }
    // Just after a push, the target's search may not show the newest articles yet. Wait, then read again.
    await throttle.sleep(trustAbsenceAt - Date.now());
    return resultRow(row, await readBack.read(expected));
  }

  const { partIds } = await db().signature.findUniqueOrThrow({ where: { id: proof.signatureId } });
  const where = { signatureId: { in: partIds } };
  const { _max } = await db().signedDocument.aggregate({ where, _max: { position: true } });
  for (let after = proof.position; after < (_max.position ?? -1); after += PAGE) {
    const rows = await readPage(proof, after);
    await storePage(session, proof, after + PAGE, await Promise.all(rows.map(read)));
  }
}

function endProof({ id, batchId }: ProofRow, reason: string | null): Promise<void> {
  return transaction(async (tx) => {
    const [proof] = await tx.proof.updateManyAndReturn({
      where: { id },
      data: { endedAt: new Date(), reason },
    });
    if (!proof) return;
    const { arrived, missing, duplicated, different } = proof;
    const counts = `${arrived} arrived, ${missing} missing, ${duplicated} duplicated, ${different} different`;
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
      run: (client, throttle) => readAll(work.session, proof, client, throttle),
    });
    await endProof(proof, null);
  } catch (error) {
    if (error instanceof TargetError || error instanceof Refusal)
      await endProof(proof, storable(error.message));
    else if (!(error instanceof Interrupted)) throw error;
  }
}
