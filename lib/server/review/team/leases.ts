import type { DocumentFilter } from "@/lib/api/documents";
import type { Parsed } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { LEASE_SECONDS, type Holding, type Lease } from "@/lib/api/team";
import type * as api from "@/lib/api/team";
import { prepareFilter, type PreparedFilter } from "@/lib/server/archive/documents/filter-sql";
import { idsBeyond } from "@/lib/server/archive/documents/ids-beyond";
import { db, Prisma, transaction, type Tx } from "@/lib/server/platform/db/client";

const CANDIDATES = 50;
const LIKELY = 3;
/** With fewer free articles, a desk leases none ahead: it could leave a colleague with nothing to read. */
const PLENTY = 8;

const EXPIRY = Prisma.sql`now() + make_interval(secs => ${LEASE_SECONDS}::int)`;

/** A condition on `lease l`. People are never in their own way, so a reload or a second tab finds the same article. */
const ofColleague = ({ id }: Actor): Prisma.Sql => Prisma.sql`l.user_id <> ${id} AND l.expires_at > now()`;

/**
 * Leases are given one at a time, or two desks could each find the same article free. Look for candidates before
 * this, because a wide filter is slow and everyone would wait for it.
 */
function whileLeasing<T>(work: (tx: Tx) => Promise<T>): Promise<T> {
  return transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('galley.leases'))`;
    return work(tx);
  });
}

/** Keeps their order. It tests the filter again, as a colleague may have decided on one and freed it since. */
async function freeAmong(tx: Tx, actor: Actor, filter: PreparedFilter, ids: number[]): Promise<number[]> {
  if (ids.length === 0) return [];
  const rows = await tx.$queryRaw<{ id: number }[]>`
    SELECT d.id FROM document d
    WHERE d.id = ANY(${ids}::int[]) AND ${filter.within({ first: Math.min(...ids), last: Math.max(...ids) })}
      AND d.id NOT IN (SELECT document_id FROM lease l WHERE ${ofColleague(actor)})`;
  const free = new Set(rows.map(({ id }) => id));
  return ids.filter((id) => free.has(id));
}

async function lease(
  tx: Tx,
  actor: Actor,
  deskId: string,
  ids: number[],
  open: number | null,
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO lease (user_id, desk_id, document_id, open, expires_at)
    SELECT ${actor.id}, ${deskId}, id, id IS NOT DISTINCT FROM ${open}::int, ${EXPIRY}
    FROM document WHERE id = ANY(${ids}::int[])
    ON CONFLICT (user_id, desk_id, document_id) DO UPDATE SET open = excluded.open, expires_at = excluded.expires_at`;
}

export async function takeNextArticle(
  actor: Actor,
  deskId: string,
  { filter, after = 0 }: Parsed<typeof api.takeNextArticle>["body"],
): Promise<number | null> {
  const prepared = await prepareFilter(filter, actor);
  for (let from: number | undefined = after; from !== undefined;) {
    const candidates: number[] = await idsBeyond(prepared, from, true, CANDIDATES);
    const taken = await whileLeasing(async (tx) => {
      const [first] = await freeAmong(tx, actor, prepared, candidates);
      if (first !== undefined) await lease(tx, actor, deskId, [first], null);
      return first;
    });
    if (taken !== undefined) return taken;
    from = candidates[CANDIDATES - 1];
  }
  return null;
}

/** Replaces a desk's leases. The open article is leased even if a colleague has it: a link must always work. */
export async function holdArticles(
  actor: Actor,
  deskId: string,
  { filter, after, open, deciding, next: promised }: Parsed<typeof api.holdArticles>["body"],
): Promise<Holding> {
  const prepared = await prepareFilter(filter, actor);
  const candidates = open === null ? [] : await idsBeyond(prepared, after ?? open, true, CANDIDATES);
  return whileLeasing(async (tx) => {
    // The page that starts a queue leases its first article under another desk id. That lease ends here too.
    await tx.$executeRaw`
      DELETE FROM lease WHERE expires_at <= now()
        OR (user_id = ${actor.id} AND (desk_id = ${deskId} OR (document_id = ${open}::int AND NOT open)))`;
    const free = await freeAmong(tx, actor, prepared, candidates);
    // The desk may be moving to the article that it had leased ahead, so that one stays, even if an earlier is free.
    const next = free.find((id) => id === promised) ?? (free.length >= PLENTY ? free[0] : undefined) ?? null;
    await lease(tx, actor, deskId, [open ?? [], next ?? [], deciding].flat(), open);
    const readers = await tx.$queryRaw<{ name: string }[]>`
      SELECT name FROM "user" WHERE id IN (
        SELECT user_id FROM lease l WHERE document_id = ${open}::int AND open AND ${ofColleague(actor)})
      ORDER BY name`;
    return { readers: readers.map(({ name }) => name), next, likely: free.slice(0, LIKELY) };
  });
}

export async function leaveDesk(actor: Actor, deskId: string): Promise<void> {
  await whileLeasing((tx) => tx.lease.deleteMany({ where: { userId: actor.id, deskId } }));
}

export async function listLeases(actor: Actor, filter: DocumentFilter): Promise<Lease[]> {
  return db().$queryRaw`
    SELECT d.id AS "documentId", d.title, ARRAY(
      SELECT name FROM "user" WHERE id IN (SELECT user_id FROM lease l WHERE document_id = d.id AND ${ofColleague(actor)})
      ORDER BY name) AS names
    FROM document d
    WHERE d.id = ANY(ARRAY(SELECT document_id FROM lease l WHERE ${ofColleague(actor)}))
      AND ${(await prepareFilter(filter, actor)).within()}
    ORDER BY d.id`;
}
