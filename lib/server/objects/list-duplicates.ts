import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { listDuplicates as endpoint } from "@/lib/api/objects";
import { readPolicy } from "@/lib/server/checking/policy";
import { db } from "@/lib/server/db/client";
import { storable } from "@/lib/server/db/storable";
import { objectRows, PREFIXES, startsWith } from "./object-rows";

/** As many as one merge takes; the rest of a larger set appear once those are merged. */
const PER_SET = 20;

export async function listDuplicates({
  group,
  after = "",
  limit,
}: Parsed<typeof endpoint>["query"]): Promise<Reply<typeof endpoint>> {
  // A merged object gives up its name key only when its document is checked again.
  const merged = Object.keys((await readPolicy(db())).merges);
  const found = await db().$queryRaw<{ name: string; keys: string[] }[]>`
    SELECT name_key AS name, (array_agg(key ORDER BY priority, path))[:${PER_SET}::int] AS keys FROM shared_object
    WHERE ${startsWith("name_key", `name.${PREFIXES[group]}`)} AND name_key > ${storable(after)}
      AND key <> ALL(${merged}::text[])
    GROUP BY name_key HAVING count(*) > 1 ORDER BY name_key LIMIT ${limit + 1}`;
  const page = found.slice(0, limit);
  const rows = new Map((await objectRows(page.flatMap(({ keys }) => keys))).map((row) => [row.key, row]));
  return {
    sets: page.map(({ keys }) => keys.flatMap((key) => rows.get(key) ?? [])),
    next: found.length > limit ? (page.at(-1)?.name ?? null) : null,
  };
}
