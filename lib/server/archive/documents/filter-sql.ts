import type { DocumentFilter, ListSort } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { Refusal } from "@/lib/server/platform/base/errors";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { findMatches, type Search } from "@/lib/server/archive/search/find-matches";
import type { IdRange } from "@/lib/server/archive/search/id-set";
import { searchSql } from "@/lib/server/archive/search/search-sql";
import { queueSql, requestSql } from "./request-sql";
import { setTimeout as sleep } from "node:timers/promises";
import { LIVE_WORKERS } from "@/lib/server/platform/jobs/heartbeat";

const { sql } = Prisma;

/** A condition on `document d`: not replaced, repeated or withdrawn. */
export const LIVE = sql`d.standing NOT IN ('superseded', 'repeat', 'withdrawn')`;

const all = (conditions: (Prisma.Sql | false | undefined | "")[]): Prisma.Sql =>
  Prisma.join([sql`true`, ...conditions.filter((condition) => !!condition)], " AND ");

function kindSql({ kind, state, cause, uses }: DocumentFilter): Prisma.Sql | false {
  if (kind) return kind !== "any" && sql`d.kind = ${kind}`;
  const stubsToo = cause || uses || state === "blocked" || state === "excluded" || state === "superseded";
  return stubsToo ? sql`d.kind <> 'unreadable'` : sql`d.kind = 'article'`;
}

function stateSql({ state }: DocumentFilter): Prisma.Sql | undefined {
  if (state === "blocked") return sql`d.blocked AND d.state <> 'excluded'`;
  if (state === "lapsed") return sql`d.lapsed`;
  if (state === "superseded") return sql`d.standing IN ('superseded', 'repeat')`;
  return state && sql`d.state = ${state}`;
}

/** A batch's own list accounts for every record. A list of things to do holds only the live ones. */
async function standingSql(filter: DocumentFilter): Promise<Prisma.Sql | false> {
  const { batch, state, cause, assignee, queue, request } = filter;
  if (state === "superseded") return false;
  if (!batch || cause || assignee || queue || request) return LIVE;
  if (!state) return false;
  const signed = await db().batch.count({ where: { id: batch, signatureId: { not: null } } });
  return signed && (state === "approved" || state === "excluded") ? sql`d.standing <> 'repeat'` : LIVE;
}

/** The parts of a filter that hold for `state_tally d` as well as for `document d`. */
export async function tallySql(filter: DocumentFilter): Promise<Prisma.Sql> {
  return all([
    filter.batch && sql`d.batch_id = ${filter.batch}`,
    kindSql(filter),
    stateSql(filter),
    await standingSql(filter),
    filter.novelty && sql`d.novelty = ${filter.novelty}`,
    filter.year !== undefined && sql`d.year = ${filter.year}::int`,
  ]);
}

const EVERY_ID: IdRange = { first: 0, last: 2 ** 31 - 1 };

/** The range of ids in which the matches lie, which a scan in id order can start and stop at. */
async function idRangeOf({ batch, year, from, to }: DocumentFilter): Promise<IdRange> {
  if (!batch && !year && !from && !to) return EVERY_ID;
  // A day's first or last hours may fall in the neighbouring year in UTC.
  const yearOf = (day: string, shift: number): number =>
    new Date(Date.parse(day) + shift * 864e5).getUTCFullYear();
  const { _min, _max } = await db().batchIdRange.aggregate({
    where: {
      batchId: batch || undefined,
      year: { equals: year, gte: from ? yearOf(from, -1) : undefined, lte: to ? yearOf(to, 1) : undefined },
    },
    _min: { firstId: true },
    _max: { lastId: true },
  });
  return { first: _min.firstId ?? 0, last: _max.lastId ?? 0 };
}

/** Says again what `year` says, so that a list by date can start and stop there. */
const yearSql = (year: number): Prisma.Sql =>
  sql`d.published_at >= make_timestamptz(${year}::int, 1, 1, 0, 0, 0, 'UTC')
    AND d.published_at < make_timestamptz(${year + 1}::int, 1, 1, 0, 0, 0, 'UTC')`;

async function datesSql({ from, to }: DocumentFilter): Promise<Prisma.Sql | undefined> {
  if (!from && !to) return undefined;
  const { timeZone } = await appearanceSetting.read(db());
  return all([
    from && sql`d.published_at >= ${from}::text::date::timestamp AT TIME ZONE ${timeZone}`,
    to && sql`d.published_at < (${to}::text::date + 1)::timestamp AT TIME ZONE ${timeZone}`,
  ]);
}

function assigneeSql(assignee: string, actor: Pick<Actor, "id">): Prisma.Sql {
  if (assignee === "nobody") return sql`d.assignee_id IS NULL`;
  return sql`d.assignee_id = ${assignee === "me" ? actor.id : assignee}`;
}

/** A comment stays with the article, so it counts for each revision. A record that only shares its id is another article. */
function commentsSql(comments: "any" | "none"): Prisma.Sql {
  // Comments are few, so the query starts from them. `OFFSET 0` keeps Postgres from walking all documents instead.
  const commented = sql`
    SELECT other.id FROM (SELECT DISTINCT document_id FROM comment WHERE removed_at IS NULL) c,
      LATERAL (SELECT id, key, standing FROM document WHERE id = c.document_id OFFSET 0) own,
      LATERAL (SELECT id, standing FROM document WHERE key = own.key OFFSET 0) other
    WHERE other.id = own.id
      OR (own.standing NOT IN ('repeat', 'duplicate', 'conflict') AND other.standing NOT IN ('duplicate', 'conflict'))`;
  return comments === "any" ? sql`d.id = ANY(ARRAY(${commented}))` : sql`d.id NOT IN (${commented})`;
}

export const usesOnly = (filter: DocumentFilter, parts: string[]): boolean =>
  Object.entries(filter).every(([part, value]) => !value || part === "sort" || parts.includes(part));

export interface PreparedFilter {
  idRange: IdRange;
  /** What the search alone finds, where the filter has one. */
  search: Search | undefined;
  sort: ListSort | undefined;
  /** The condition on `document d`, for the ids within `range`. */
  within(range?: Partial<IdRange>): Prisma.Sql;
}

export async function prepareFilter(
  filter: DocumentFilter,
  actor: Pick<Actor, "id">,
): Promise<PreparedFilter> {
  const { cause, author, taxonomy, uses, assignee, sample } = filter;
  const q = filter.q?.trim();
  const [tallied, dates, idRange] = await Promise.all([
    tallySql(filter),
    datesSql(filter),
    idRangeOf(filter),
  ]);
  const search = q ? await findMatches(q, idRange, filter.batch) : undefined;

  function within({ first = 0, last = EVERY_ID.last }: Partial<IdRange> = {}): Prisma.Sql {
    const range = { first: Math.max(first, idRange.first), last: Math.min(last, idRange.last) };
    // Postgres does not carry a range across a join, so each table is given it.
    const between = sql`BETWEEN ${range.first} AND ${range.last}`;
    const listedIn = (table: string, condition: Prisma.Sql): Prisma.Sql =>
      sql`d.id IN (SELECT document_id FROM ${Prisma.raw(table)} WHERE ${condition} AND document_id ${between})`;
    return all([
      sql`d.id ${between}`,
      tallied,
      dates,
      !!filter.year && filter.sort?.endsWith("published") && yearSql(filter.year),
      cause && listedIn("finding", sql`cause = ${cause}`),
      author && listedIn("usage", sql`key = ${author} AND role = 'direct'`),
      taxonomy && listedIn("usage", sql`key = ${taxonomy} AND role = 'direct'`),
      uses && listedIn("usage", sql`key = ${uses} AND role <> 'watched'`),
      assignee && assigneeSql(assignee, actor),
      filter.queue && queueSql(filter.queue === "me" ? actor.id : filter.queue, between),
      filter.request !== undefined && requestSql(filter.request),
      sample && listedIn("sample_member", sample === "any" ? sql`true` : sql`purpose = ${sample}`),
      filter.comments && commentsSql(filter.comments),
      search && searchSql(search.matches, range),
    ]);
  }
  return { idRange, search, sort: filter.sort, within };
}

const INDEX_WAIT_MS = 30_000;

/** For an action on all matches, which must not miss one. It waits a while for a worker to bring the index up to date. */
export async function withAllMatches(prepare: () => Promise<PreparedFilter>): Promise<PreparedFilter> {
  for (const deadline = Date.now() + INDEX_WAIT_MS; Date.now() < deadline; await sleep(200)) {
    const prepared = await prepare();
    if (!prepared.search?.pending) return prepared;
    if ((await db().$executeRawUnsafe(LIVE_WORKERS)) === 0) break;
  }
  throw new Refusal(
    "conflict",
    "New or changed articles are still being indexed, so this search may miss some. Try again when that is done.",
  );
}

/** The condition on `document d` that a filter stands for. */
export async function filterSql(filter: DocumentFilter, actor: Pick<Actor, "id">): Promise<Prisma.Sql> {
  return (await withAllMatches(() => prepareFilter(filter, actor))).within();
}
