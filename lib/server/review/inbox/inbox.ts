import type { Parsed, Reply } from "@/lib/api/endpoint";
import type * as api from "@/lib/api/inbox";
import type { Actor } from "@/lib/api/roles";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { readEntries, SHOWN } from "./read-entries";

const PAGE = 50;

export async function listInbox(
  actor: Actor,
  { kind, show, after }: Parsed<typeof api.listInbox>["query"],
): Promise<Reply<typeof api.listInbox>> {
  const where = Prisma.sql`e.user_id = ${actor.id}
    ${kind ? Prisma.sql`AND e.kind = ${kind}` : Prisma.empty}
    ${show === "unread" ? Prisma.sql`AND e.read_at IS NULL` : Prisma.empty}
    ${after ? Prisma.sql`AND e.id < ${after}` : Prisma.empty}`;
  const found = await readEntries(db(), where, PAGE + 1);
  const entries = found.slice(0, PAGE);
  return { entries, next: found.length > PAGE ? (entries.at(-1)?.id ?? null) : null };
}

export async function countUnread(actor: Actor): Promise<number> {
  const [{ unread }] = await db().$queryRaw<[{ unread: number }]>`
    SELECT count(*)::int AS unread FROM inbox_entry e WHERE e.user_id = ${actor.id} AND e.read_at IS NULL AND ${SHOWN}`;
  return unread;
}

/** Reading changes nothing for anyone else, so it has no audit row. */
export async function markInbox(
  actor: Actor,
  { ids, upTo, read }: Parsed<typeof api.markInbox>["body"],
): Promise<void> {
  await db().inboxEntry.updateMany({
    where: { userId: actor.id, id: { in: ids, lte: upTo }, readAt: read ? null : { not: null } },
    data: { readAt: read ? new Date() : null },
  });
}
