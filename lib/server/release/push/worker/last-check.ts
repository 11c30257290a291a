import { partIds } from "@/lib/server/archive/batch-state/signed-sql";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { STOPPED_SINCE } from "@/lib/server/release/signing/stopped-since";

/**
 * Asks, just before each send, whether the document has been excluded or taken back since the push read it.
 * Sends that ask at the same time share a query, but none is answered by a query that began before it asked.
 */
export class LastCheck {
  #asking: number[] | undefined;
  #reasons: Promise<Map<number, string | null>> = Promise.resolve(new Map());

  constructor(
    /** The ledger's own connection: if the check succeeds, this worker still holds the ledger's lock. */
    private readonly session: Sql,
    private readonly signatureId: number,
  ) {}

  async whyWithheld(position: number): Promise<string | undefined> {
    if (!this.#asking) {
      const positions: number[] = (this.#asking = []);
      this.#reasons = this.#reasons.then(() => {
        this.#asking = undefined;
        return this.#read(positions);
      });
    }
    this.#asking.push(position);
    return (await this.#reasons).get(position) ?? undefined;
  }

  async #read(positions: number[]): Promise<Map<number, string | null>> {
    const rows = await this.session.$queryRaw<{ position: number; reason: string | null }[]>`
      SELECT s.position, CASE WHEN s.taken_back_at IS NULL THEN ${STOPPED_SINCE}
        ELSE 'A lead took it back to review.' END AS reason
      FROM signed_document s
      WHERE s.signature_id = ANY(${partIds(this.signatureId)}) AND s.position = ANY(${positions}::int[])`;
    return new Map(rows.map(({ position, reason }) => [position, reason]));
  }
}
