import {
  decisionInForce,
  type DecidedRevision,
  type MadeDecision,
} from "@/lib/core/revisions/decision-in-force";
import { Kinship } from "@/lib/core/revisions/kinship";
import { SIGNED } from "@/lib/server/archive/batch-state/signed-sql";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { groupBy } from "@/lib/server/platform/db/pages";
import type { Family } from "./load-family";

/**
 * Copies each exclusion and request for changes to every record of its article, and takes it off them when it has
 * been lifted. So any query can ask a row for its `state`, even in a batch that was signed long ago.
 * The caller holds the checking lock, so that no new record of the article arrives in the meantime.
 */
export async function settleDecisions(tx: Sql, { rows, answers }: Family): Promise<void> {
  if (!rows.some(({ objected }) => objected)) return;
  const everyone = new Kinship(rows, answers);
  const families = new Set(rows.filter(({ objected }) => objected).map((row) => everyone.familyOf(row)));
  const ids = [...families].flat().map(({ id }) => id);

  type State = Pick<DecidedRevision, "id" | "digest" | "decisionId" | "withdrawn" | "signed" | "takenBackAt">;
  const states = await tx.$queryRaw<State[]>`
    SELECT d.id, d.digest, d.decision_id AS "decisionId", d.standing = 'withdrawn' AS withdrawn,
      ${SIGNED} AS signed,
      (SELECT max(taken_back_at) FROM signed_document WHERE document_id = d.id) AS "takenBackAt"
    FROM document d WHERE d.id = ANY(${ids}::int[]) ORDER BY d.id`;
  const made = await tx.$queryRaw<MadeDecision[]>`
    SELECT id, document_id AS "documentId", previous_id AS "previousId", verdict, digest, rival_id AS "rivalId", lifts,
      created_at AS "createdAt"
    FROM decision WHERE document_id = ANY(${ids}::int[]) AND undone_at IS NULL ORDER BY id`;

  const members = states.flatMap((state) => {
    const row = everyone.row(state.id);
    return row ? [{ ...row, ...state }] : [];
  });
  const kinship = new Kinship(members, answers);
  const familyOf = (id: number): unknown => kinship.familyOf(kinship.row(id) as (typeof members)[number]);
  const madeIn = groupBy(made, ({ documentId }) => familyOf(documentId));
  const changed = members.flatMap((row) => {
    const decisionId = decisionInForce(row, madeIn.get(familyOf(row.id)) ?? [], kinship)?.id ?? null;
    return decisionId === row.decisionId ? [] : [{ id: row.id, decisionId }];
  });
  if (changed.length === 0) return;
  const changedIds = changed.map(({ id }) => id);
  await tx.$executeRaw`
    UPDATE document d SET decision_id = m.id, decision = m.verdict, decided_digest = m.digest,
      decided_via = m.via, decided_by = m.actor_id
    FROM unnest(${changedIds}::int[], ${changed.map(({ decisionId }) => decisionId ?? 0)}::int[]) v (id, decision_id)
      LEFT JOIN decision m ON m.id = v.decision_id
    WHERE d.id = v.id AND d.id = ANY(${changedIds}::int[])`;
}
