import { setTimeout as sleep } from "node:timers/promises";
import type { Entry, OutgoingDocument, Result } from "@/lib/grafly/delivery/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { storable } from "@/lib/server/platform/db/storable";
import type { PushRow } from "@/lib/server/release/push/read-pushes";

/** Waiting this long for company turns one commit a document into one for dozens. */
const GATHER_MS = 4;

interface Write {
  outgoing: OutgoingDocument;
  entry: Entry;
  result?: Result;
}

function rowOf({ outgoing, entry, result }: Write): object {
  return {
    key: outgoing.key,
    position: outgoing.position,
    document_id: outgoing.documentId,
    digest: entry.digest,
    copies: entry.copies,
    grafly_id: entry.graflyId && storable(entry.graflyId),
    sending_digest: entry.sendingDigest,
    kind: result?.kind,
    message: result && "message" in result ? storable(result.message) : undefined,
  };
}

/** Commits entries in groups: each is one statement, with the objects, problems and counters that go with it. */
export class LedgerWriter {
  #group: Map<string, Write> | undefined;
  #committed: Promise<void> = Promise.resolve();
  /** Documents that have had their outcome through this writer. */
  settled = 0;

  constructor(
    private readonly session: Sql,
    private readonly push: PushRow,
  ) {}

  write(outgoing: OutgoingDocument, entry: Entry, result?: Result): Promise<void> {
    if (!this.#group) {
      const group = (this.#group = new Map());
      // After one failure all later groups fail too, so the ledger never skips a write.
      this.#committed = Promise.all([this.#committed, sleep(GATHER_MS)]).then(() => {
        this.#group = undefined;
        return this.#commit([...group.values()]);
      });
    }
    this.#group.set(outgoing.key, { outgoing, entry, result });
    if (result) this.settled++;
    return this.#committed;
  }

  flush(): Promise<void> {
    return this.#committed;
  }

  async #commit(writes: Write[]): Promise<void> {
    const { id, targetId } = this.push;
    const objects = writes.flatMap(({ result }) => (result?.kind === "delivered" ? result.objects : []));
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
        SELECT ${id}::int, position, document_id, kind, message FROM w WHERE message IS NOT NULL
      )
      UPDATE push SET (delivered, already, changed, failed) = (
        SELECT delivered + count(*) FILTER (WHERE kind = 'delivered'),
          already + count(*) FILTER (WHERE kind = 'found'),
          changed + count(*) FILTER (WHERE kind = 'changed'),
          failed + count(*) FILTER (WHERE kind IN ('refused', 'held', 'unsure'))
        FROM w
      ) WHERE id = ${id}::int`;
  }
}
