import type { InboxEntry } from "@/lib/api/inbox";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";

/** A condition on `inbox_entry e`: its request was not undone, and its comment was not removed. */
export const SHOWN = Prisma.sql`
  (e.request_id IS NULL OR EXISTS (SELECT FROM decision WHERE request_id = e.request_id AND undone_at IS NULL))
  AND NOT EXISTS (SELECT FROM comment WHERE id = e.comment_id AND removed_at IS NOT NULL)`;

type Row = Omit<InboxEntry, "link" | "request" | "createdAt"> & {
  link: string | null;
  requestId: number | null;
  commentId: number | null;
  createdAt: Date;
};
type Request = NonNullable<InboxEntry["request"]>;

async function requestsOf(tx: Tx, ids: number[]): Promise<Map<number, Request>> {
  if (ids.length === 0) return new Map();
  const rows = await tx.$queryRaw<Request[]>`
    WITH standing AS (
      SELECT m.request_id, count(DISTINCT d.decision_id) FILTER (WHERE m.answered_at IS NULL) AS waiting,
        count(DISTINCT d.decision_id) FILTER (WHERE m.answered_at IS NOT NULL) AS answered
      -- OFFSET keeps this one look-up for each article, whatever the statistics say after a bulk request.
      FROM document d, LATERAL (SELECT request_id, answered_at FROM decision WHERE id = d.decision_id OFFSET 0) m
      WHERE d.state = 'changes_requested' AND ${LIVE} AND m.request_id = ANY(${ids}::int[])
      GROUP BY 1
    )
    SELECT m.id, m.comment AS text, coalesce(waiting, 0)::int AS waiting, coalesce(answered, 0)::int AS answered
    FROM decision m LEFT JOIN standing ON standing.request_id = m.id WHERE m.id = ANY(${ids}::int[])`;
  return new Map(rows.map((row) => [row.id, row]));
}

function linkOf({ link, article, commentId }: Row): string {
  if (link || !article) return link ?? "/inbox";
  return `/articles/${article.id}?${commentId ? "tab=comments" : "queue=me"}`;
}

/** The newest entries that match a condition on `inbox_entry e`, with their articles and requests as they are now. */
export async function readEntries(tx: Tx, where: Prisma.Sql, limit: number): Promise<InboxEntry[]> {
  const rows = await tx.$queryRaw<Row[]>`
    SELECT e.id, e.kind, e.actor_name AS "actorName", e.summary, e.text, e.link, e.request_id AS "requestId",
      e.comment_id AS "commentId", e.created_at AS "createdAt", e.read_at IS NOT NULL AS read, (
        SELECT json_build_object('id', d.id, 'title', coalesce(nullif(d.title, ''), 'Untitled'), 'state', d.state)
        FROM document was JOIN document d ON d.id = coalesce((
          SELECT max(id) FROM document
          WHERE was.standing IN ('superseded', 'withdrawn') AND key = was.key AND standing = 'current'), was.id)
        WHERE was.id = e.document_id) AS article
    FROM inbox_entry e WHERE ${where} AND ${SHOWN} ORDER BY e.id DESC LIMIT ${limit}`;
  const requests = await requestsOf(
    tx,
    rows.flatMap(({ requestId }) => requestId ?? []),
  );
  return rows.map((row) => {
    const { requestId, commentId: _commentId, createdAt, ...entry } = row;
    const request = requests.get(requestId ?? 0) ?? null;
    return { ...entry, link: linkOf(row), request, createdAt: createdAt.toISOString() };
  });
}
