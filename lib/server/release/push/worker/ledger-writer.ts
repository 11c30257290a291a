import { setTimeout as sleep } from "node:timers/promises";
import { signedVersions } from "@/lib/server/archive/batch-state/signed-sql";
import { Prisma } from "@/lib/server/platform/db/client";
import type { LedgerEntry, OutgoingDocument, Outcome } from "@/lib/grafly/delivery/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { storable } from "@/lib/server/platform/db/storable";
import type { PushRow } from "@/lib/server/release/push/read-pushes";

/** A write waits this long for other writes, so that dozens of documents share one commit. */
const GATHER_MS = 4;

interface Write {
  outgoing: OutgoingDocument;
  entry: LedgerEntry;
  outcome?: Outcome;
}

function rowOf({ outgoing, entry, outcome }: Write): object {
  return {
    key: outgoing.key,
    position: outgoing.position,
    document_id: outgoing.documentId,
    digest: entry.digest,
    copies: entry.copies,
    grafly_id: entry.graflyId && storable(entry.graflyId),
    sending_digest: entry.sendingDigest,
    kind: outcome?.kind,
    message: outcome && "message" in outcome ? storable(outcome.message) : undefined,
  };
}

/**
 * Commits ledger entries in groups. One statement writes a group's entries, objects, problems and counters,
 * so they are stored together or not at all.
 */
export class LedgerWriter {
  #group: Map<string, Write> | undefined;
  #committed: Promise<void> = Promise.resolve();
  /** How many documents this writer has been given an outcome for. */
  outcomes = 0;

  constructor(
    private readonly session: Sql,
    private readonly push: PushRow,
  ) {}

  write(outgoing: OutgoingDocument, entry: LedgerEntry, outcome?: Outcome): Promise<void> {
    if (!this.#group) {
      const group = (this.#group = new Map());
      // After one failure all later groups fail too, so the ledger never skips a write.
      this.#committed = Promise.all([this.#committed, sleep(GATHER_MS)]).then(() => {
        this.#group = undefined;
        return this.#commit([...group.values()]);
      });
    }
    this.#group.set(outgoing.key, { outgoing, entry, outcome });
    if (outcome) this.outcomes++;
    return this.#committed;
  }

  flush(): Promise<void> {
    return this.#committed;
  }

  /**
   * An article that an earlier push left in doubt, and that has now been found, brought its objects as they were
   * signed for that push. They may have been corrected since, and the ledger must not claim that the correction arrived.
   */
  async #recordObjectsOfEarlierSends(writes: Write[]): Promise<void> {
    const { id, targetId } = this.push;
    const found = writes.filter(
      ({ outgoing, entry }) => entry.digest !== null && entry.digest === outgoing.entry.sendingDigest,
    );
    if (found.length === 0) return;
    await this.session.$executeRaw`
      INSERT INTO delivered_object (target_id, key, digest)
      SELECT l.target_id, o.key, md5(o.json)
      FROM delivery l JOIN push p ON p.id = l.sending_push_id JOIN signature g ON g.id = p.signature_id,
        LATERAL ${signedVersions(Prisma.sql`l.key`)} s,
        LATERAL (SELECT * FROM signed_object WHERE signature_id = s.signature_id AND key = ANY(s.needs) OFFSET 0) o
      WHERE l.target_id = ${targetId} AND l.key = ANY(${found.map(({ outgoing }) => outgoing.key)}::text[])
        AND p.id <> ${id}::int AND s.digest = l.sending_digest AND s.signature_id = ANY(g.part_ids)
        AND s.taken_back_at IS NULL
      ON CONFLICT DO NOTHING`;
  }

  async #commit(writes: Write[]): Promise<void> {
    await this.#recordObjectsOfEarlierSends(writes);
    const { id, targetId } = this.push;
    const objects = writes.flatMap(({ outcome }) => (outcome?.kind === "delivered" ? outcome.objects : []));
    await this.session.$executeRaw`
      WITH w AS (
        SELECT * FROM json_to_recordset(${JSON.stringify(writes.map(rowOf))}::json) AS w(
          key text, position int, document_id int, digest text, copies int, grafly_id text,
          sending_digest text, kind text, message text)
      ), entries AS (
        INSERT INTO delivery AS l (target_id, key, digest, copies, grafly_id, push_id, sending_digest, sending_push_id)
        SELECT ${targetId}, key, digest, copies, grafly_id, CASE WHEN kind = 'delivered' THEN ${id}::int END,
          sending_digest, CASE WHEN sending_digest IS NOT NULL THEN ${id}::int END
        FROM w ON CONFLICT (target_id, key) DO UPDATE SET
          digest = excluded.digest, copies = excluded.copies, grafly_id = excluded.grafly_id,
          push_id = CASE WHEN l.digest = excluded.digest THEN l.push_id ELSE excluded.push_id END,
          sending_digest = excluded.sending_digest, sending_push_id = excluded.sending_push_id
      ), objects AS (
        INSERT INTO delivered_object (target_id, key, digest)
        SELECT ${targetId}, * FROM unnest(${objects.map((o) => o.key)}::text[], ${objects.map((o) => o.digest)}::text[])
        ON CONFLICT DO NOTHING
      ), problems AS (
        INSERT INTO push_problem (push_id, position, document_id, kind, message)
        SELECT ${id}::int, position, document_id, kind::problem_kind, message FROM w WHERE message IS NOT NULL
      )
      UPDATE push SET (delivered, already, changed, withheld, failed) = (
        SELECT delivered + count(*) FILTER (WHERE kind = 'delivered'),
          already + count(*) FILTER (WHERE kind = 'found'),
          changed + count(*) FILTER (WHERE kind = 'changed'),
          withheld + count(*) FILTER (WHERE kind = 'withheld'),
          failed + count(*) FILTER (WHERE kind IN ('refused', 'held', 'unsure'))
        FROM w
      ) WHERE id = ${id}::int`;
  }
}
