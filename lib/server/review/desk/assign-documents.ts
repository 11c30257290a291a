import type { DocumentFilter } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Prisma, transaction } from "@/lib/server/platform/db/client";
import { filterSql } from "@/lib/server/archive/documents/filter-sql";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { notify } from "@/lib/server/review/inbox/notify";

interface Assignment {
  assigneeId: string | null;
  filter?: DocumentFilter;
  documentIds?: number[];
}

export async function assignDocuments(
  actor: Actor,
  { assigneeId, filter, documentIds = [] }: Assignment,
): Promise<{ assigned: number; message: string }> {
  const chosen = filter ? await filterSql(filter, actor) : Prisma.sql`d.id = ANY(${documentIds}::int[])`;
  return transaction(async (tx) => {
    const assignee =
      assigneeId === null ? null : await tx.user.findFirst({ where: { id: assigneeId, removedAt: null } });
    if (assigneeId !== null && !assignee)
      throw new Refusal("not_found", "That person has no access to Galley.");

    // Rows are locked in id order. Decisions and checks use the same order, so they cannot deadlock with
    // this.
    const [done] = await tx.$queryRaw<
      { assigned: number; batchId: string | null; documentId: number | null }[]
    >`
      WITH locked AS MATERIALIZED (
        SELECT d.id FROM document d
        WHERE (${chosen}) AND d.assignee_id IS DISTINCT FROM ${assigneeId}::text ORDER BY d.id FOR UPDATE OF d
      ), changed AS (
        UPDATE document SET assignee_id = ${assigneeId}::text
        WHERE id = ANY(ARRAY(SELECT id FROM locked)) RETURNING id, batch_id
      ), act AS (
        INSERT INTO assignment (assignee_name, actor_name)
        SELECT ${assignee?.name ?? null}::text, ${actor.name}::text WHERE EXISTS (SELECT FROM changed) RETURNING id
      ), noted AS (
        INSERT INTO assigned_document (document_id, assignment_id) SELECT changed.id, act.id FROM changed, act
      )
      SELECT count(*)::int AS assigned,
        CASE WHEN min(batch_id) = max(batch_id) THEN min(batch_id) END AS "batchId",
        CASE WHEN count(*) = 1 THEN min(id) END AS "documentId"
      FROM changed`;
    if (!done?.assigned) return { assigned: 0, message: "No assignment changed." };

    const { assigned, ...place } = done;
    const articles = counted(assigned, "article");
    const summary = assignee ? `Assigned ${articles} to ${assignee.name}` : `Unassigned ${articles}`;
    await recordAudit(tx, actor, {
      action: "article.assign",
      summary,
      ...place,
      detail: { assigneeId, filter },
    });
    await notify(tx, actor, assignee ? [assignee.id] : [], {
      kind: "assignment",
      summary: `assigned ${articles} to you`,
      ...(place.documentId ? { documentId: place.documentId } : { link: "/articles?queue=me" }),
    });
    return { assigned, message: `${summary}.` };
  });
}
