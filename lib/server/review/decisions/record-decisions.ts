import type { DecisionKind } from "@/lib/api/decisions";
import type { DocumentState, Via } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import type { Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";

export const STATE_AFTER: Record<DecisionKind, DocumentState> = {
  approve: "approved",
  request_changes: "changes_requested",
  exclude: "excluded",
};

export const VERB: Record<DecisionKind, string> = {
  approve: "Approved",
  request_changes: "Requested changes to",
  exclude: "Excluded",
};

export interface NewDecision {
  decision: DecisionKind;
  comment?: string | null;
  via: Via;
}

/** Records a decision with each document's current digest. The caller must hold the documents' row locks. */
export async function recordDecisions(
  tx: Tx,
  actor: Actor,
  ids: number[],
  { decision, comment, via }: NewDecision,
): Promise<void> {
  await tx.$executeRaw`
    WITH made AS (
      INSERT INTO decision (document_id, previous_id, verdict, digest, via, comment, actor_id, actor_name)
      SELECT id, decision_id, ${STATE_AFTER[decision]}, digest, ${via}, ${comment ? storable(comment) : null},
        ${actor.id}, ${actor.name}
      FROM document WHERE id = ANY(${ids}::int[])
      RETURNING id, document_id, verdict, digest, via, actor_id
    )
    UPDATE document d SET decision_id = made.id, decision = made.verdict, decided_digest = made.digest,
      decided_via = made.via, decided_by = made.actor_id
    FROM made WHERE d.id = made.document_id AND d.id = ANY(${ids}::int[])`;
}
