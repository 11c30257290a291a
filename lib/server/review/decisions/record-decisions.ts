import type { DecisionKind } from "@/lib/api/decisions";
import type { DocumentState, Via } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import { isObjection } from "@/lib/core/revisions/decision-in-force";
import { loadFamilyOf } from "@/lib/server/archive/stored-checks/load-family";
import { settleDecisions } from "@/lib/server/archive/stored-checks/settle-decisions";
import type { Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { SET_ASIDE } from "./decidable";

export const STATE_AFTER: Record<DecisionKind, DocumentState> = {
  approve: "approved",
  request_changes: "changes_requested",
  exclude: "excluded",
  lift: "pending",
};

export const VERB: Record<DecisionKind, string> = {
  approve: "Approved",
  request_changes: "Requested changes to",
  exclude: "Excluded",
  lift: "Lifted the objection to",
};

export interface NewDecision {
  decision: DecisionKind;
  comment?: string | null;
  via: Via;
  /**
   * An objection to a twin reaches the article under its other id too, unless this is set or both are in one batch.
   * An objection to an id that was set aside reaches the article within one batch too, and leaves the id set aside.
   * A map gives, by document, the record that takes its place.
   */
  copyOnly?: boolean | Map<number, number>;
}

/**
 * Records a decision with each document's current digest. A decision other than an exclusion lifts the objection that
 * stands, so pass such a document only if the person named it. The caller must hold the documents' row locks and,
 * unless this only approves pending articles, the checking lock.
 */
export async function recordDecisions(
  tx: Tx,
  actor: Actor,
  ids: number[],
  { decision, comment, via, copyOnly = false }: NewDecision,
): Promise<void> {
  const verdict = STATE_AFTER[decision];
  const successors = ids.map((id) => (copyOnly instanceof Map ? (copyOnly.get(id) ?? 0) : 0));
  const [made] = await tx.$queryRaw<[{ lifts: boolean | null }]>`
    WITH made AS (
      INSERT INTO decision
        (document_id, previous_id, verdict, digest, via, comment, actor_id, actor_name, lifts, rival_id)
      SELECT d.id, d.decision_id, ${verdict}::document_state, d.digest, ${via}::decision_via,
        ${comment ? storable(comment) : null}::text, ${actor.id}::text, ${actor.name}::text, lifts,
        CASE
          WHEN widens THEN NULL
          WHEN lifts THEN (SELECT rival_id FROM decision WHERE id = d.decision_id)
          WHEN ${isObjection(verdict)}::boolean THEN coalesce(nullif(given.successor_id, 0), d.rival_id, (
            SELECT id FROM document WHERE id = d.twin_id AND (${copyOnly !== false}::boolean OR batch_id = d.batch_id)))
        END
      FROM unnest(${ids}::int[], ${successors}::int[]) given (id, successor_id) JOIN document d ON d.id = given.id,
        LATERAL (SELECT ${isObjection(verdict) && copyOnly === false}::boolean AND ${SET_ASIDE} AS widens) widening,
        LATERAL (SELECT d.state IN ('excluded', 'changes_requested') AND NOT widens
          AND ${verdict}::document_state NOT IN ('excluded', d.state) AS lifts) lifting
      WHERE d.id = ANY(${ids}::int[])
      RETURNING id, document_id, verdict, digest, via, actor_id, lifts
    ), updated AS (
      UPDATE document d SET decision_id = made.id, decision = made.verdict, decided_digest = made.digest,
        decided_via = made.via, decided_by = made.actor_id
      FROM made WHERE d.id = made.document_id AND d.id = ANY(${ids}::int[])
    )
    SELECT bool_or(lifts) AS lifts FROM made`;
  if (isObjection(verdict) || made.lifts) await settleDecisions(tx, await loadFamilyOf(tx, ids));
}
