import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { listDuplicates as endpoint, ObjectGroup } from "@/lib/api/objects";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { objectRows, PREFIXES, startsWith } from "./object-rows";

/** As many as one merge takes; the rest of a larger set appear once those are merged. */
const PER_SET = 20;

/** Rows of `likeness`, which duplicates share, and the `keys` that have it. */
function setsSql(group: ObjectGroup, after: string, merged: string[]): Prisma.Sql {
  const keys = Prisma.sql`(array_agg(key ORDER BY priority, path))[:${PER_SET}::int] AS keys`;
  const unmerged = Prisma.sql`key <> ALL(${merged}::text[])`;
  if (group !== "media") {
    return Prisma.sql`
      SELECT name_key AS likeness, ${keys} FROM shared_object
      WHERE ${startsWith("name_key", `name.${PREFIXES[group]}`)} AND name_key > ${after} AND ${unmerged}
      GROUP BY name_key HAVING count(*) > 1`;
  }
  // The index alone finds the shared addresses. An entry may outlive its medium, so each set is then counted again.
  return Prisma.sql`
    SELECT likeness, keys FROM (
      SELECT url_key AS likeness FROM medium_entry WHERE url_key > ${after} GROUP BY 1 HAVING count(*) > 1 ORDER BY 1
    ) shared, LATERAL (
      SELECT ${keys} FROM medium_entry JOIN shared_object USING (key)
      WHERE url_key = likeness AND ${unmerged} HAVING count(*) > 1
    ) present`;
}

export async function listDuplicates({
  group,
  after = "",
  limit,
}: Parsed<typeof endpoint>["query"]): Promise<Reply<typeof endpoint>> {
  const merged = Object.keys((await readPolicy(db())).merges);
  const found = await db().$queryRaw<{ likeness: string; keys: string[] }[]>`
    ${setsSql(group, storable(after), merged)} ORDER BY likeness LIMIT ${limit + 1}`;
  const page = found.slice(0, limit);
  const rows = new Map((await objectRows(page.flatMap(({ keys }) => keys))).map((row) => [row.key, row]));
  return {
    sets: page.map(({ keys }) => keys.flatMap((key) => rows.get(key) ?? [])),
    next: found.length > limit ? (page.at(-1)?.likeness ?? null) : null,
  };
}
