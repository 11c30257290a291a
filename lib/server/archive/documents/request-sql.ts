import { Prisma } from "@/lib/server/platform/db/client";

const { sql } = Prisma;

/** For `document d`: the `ChangeRequest` that stands on it, or null. */
export const STANDING_REQUEST = sql`CASE WHEN d.state = 'changes_requested' THEN (
  SELECT json_build_object('id', coalesce(m.request_id, m.id), 'text', m.comment,
    'from', json_build_object('id', m.actor_id, 'name', m.actor_name),
    'toPerson', (SELECT json_build_object('id', id, 'name', name) FROM "user" WHERE id = m.recipient_id),
    'toRole', m.recipient_role,
    'answer', CASE WHEN m.answered_at IS NOT NULL THEN json_build_object(
      'actorName', m.answerer_name, 'text', m.answer,
      'createdAt', to_char(m.answered_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')) END)
  FROM decision m WHERE m.id = d.decision_id) END`;

/**
 * A condition on `document d`: this request stands on it. It is no join, because just after a bulk request Postgres
 * takes both sides for one row, and would compare each article with each decision.
 */
export const requestSql = (id: number): Prisma.Sql =>
  sql`d.state = 'changes_requested' AND (SELECT request_id FROM decision WHERE id = d.decision_id) = ${id}::int`;

/**
 * A condition on `document d`: it waits for this person. A request waits for its recipient and for the assignee,
 * and after its answer for the person who asked. One who asks about an article that is already assigned to them has
 * passed it on. What waits for someone who has lost their access, or for an empty role, goes to leads and admins.
 */
export function queueSql(personId: string, between: Prisma.Sql): Prisma.Sql {
  const role = sql`(SELECT role FROM "user" WHERE id = ${personId})`;
  const stranded = sql`CASE
    WHEN m.answered_at IS NOT NULL
      THEN m.actor_id NOT IN (SELECT id FROM "user" WHERE removed_at IS NULL AND role <> 'developer')
    WHEN m.recipient_id IS NOT NULL THEN m.recipient_id NOT IN (SELECT id FROM "user" WHERE removed_at IS NULL)
    ELSE m.recipient_role NOT IN (SELECT role FROM "user" WHERE removed_at IS NULL) END`;
  return sql`d.id IN (
    SELECT id FROM document WHERE assignee_id = ${personId} AND state = 'pending' AND id ${between}
    UNION ALL
    SELECT r.id FROM document r JOIN decision m ON m.id = r.decision_id
    WHERE r.state = 'changes_requested' AND r.id ${between} AND (
      CASE WHEN m.answered_at IS NOT NULL THEN m.actor_id = ${personId}
        ELSE m.recipient_id = ${personId} OR m.recipient_role = ${role} END
      OR (${role} IN ('lead', 'admin') AND ${stranded})
      OR (r.assignee_id = ${personId} AND ((m.answered_at IS NULL AND m.actor_id <> ${personId}) OR EXISTS (
        SELECT FROM assigned_document ad JOIN assignment a ON a.id = ad.assignment_id
        WHERE ad.document_id IN (r.id, m.document_id) AND a.created_at > coalesce(m.answered_at, m.created_at))))))`;
}
