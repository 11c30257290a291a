import type { AuditFilter, AuditRow, listAudit } from "@/lib/api/audit";
import type { Reply } from "@/lib/api/endpoint";
import { db, Prisma } from "@/lib/server/platform/db/client";

/** Each word of the search may be the start of a word in the row. */
async function wordsSql(q: string): Promise<Prisma.Sql> {
  const [row] = await db().$queryRaw<{ query: string | null }[]>`
    SELECT string_agg(quote_literal(lexeme) || ':*', ' & ') AS query FROM unnest(audit_words(${q}))`;
  return row?.query ? Prisma.sql`a.words @@ ${row.query}::tsquery` : Prisma.sql`false`;
}

async function filterSql({
  q,
  batch,
  actor,
  action,
  since,
  until,
  after,
  before,
}: AuditFilter): Promise<Prisma.Sql> {
  const conditions = [
    q?.trim() && (await wordsSql(q)),
    batch && Prisma.sql`a.batch_id = ${batch}`,
    actor && (actor === "galley" ? Prisma.sql`a.actor_id IS NULL` : Prisma.sql`a.actor_id = ${actor}`),
    action && Prisma.sql`a.action = ${action}`,
    since && Prisma.sql`a.created_at >= ${new Date(since)}`,
    until && Prisma.sql`a.created_at < ${new Date(until)}`,
    after && Prisma.sql`a.id < ${after}`,
    before && Prisma.sql`a.id > ${before}`,
  ];
  return Prisma.join(
    [Prisma.sql`true`, ...conditions.filter((condition) => typeof condition === "object")],
    " AND ",
  );
}

export async function searchAudit(filter: AuditFilter): Promise<Reply<typeof listAudit>> {
  const { limit, after, before } = filter;
  const found = await db().$queryRaw<(Omit<AuditRow, "createdAt"> & { createdAt: Date })[]>`
    SELECT a.id, a.created_at AS "createdAt", a.actor_name AS "actorName", a.action, a.summary, a.detail,
      (SELECT json_build_object('id', id, 'name', name) FROM batch WHERE id = a.batch_id) AS batch,
      (SELECT json_build_object('id', id, 'title', title) FROM document WHERE id = a.document_id) AS document
    FROM audit a WHERE ${await filterSql(filter)}
    ORDER BY a.id ${before ? Prisma.sql`ASC` : Prisma.sql`DESC`} LIMIT ${limit + 1}`;

  const more = found.length > limit;
  const rows = found.slice(0, limit).map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
  if (before) rows.reverse();
  return {
    rows,
    next: before || more ? (rows.at(-1)?.id ?? null) : null,
    previous: (before ? more : after) ? (rows[0]?.id ?? null) : null,
  };
}
