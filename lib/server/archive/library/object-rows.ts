import type { ObjectGroup, ObjectRow } from "@/lib/api/objects";
import { asList, asText, type JsonObject } from "@/lib/core/format/json";
import { idOfKey, withId } from "@/lib/core/format/keys";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { counted } from "@/lib/server/platform/base/wording";
import { picturesOf } from "./find-pictures";
import { labelOf, labelsOf } from "./labels";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredObject } from "@/lib/server/archive/stored-checks/stored-json";

/** A category may have half a million articles; a list stops counting here, and its own page counts all. */
const COUNTED_USES = 200;

export const PREFIXES: Record<ObjectGroup, string> = {
  authors: "author:",
  media: "media.",
  taxonomies: "taxonomy.",
};

/** Keys sort as bytes, so those with one prefix are a range of the index. */
export function startsWith(column: "key" | "name_key", prefix: string): Prisma.Sql {
  const end = prefix.slice(0, -1) + String.fromCharCode(prefix.charCodeAt(prefix.length - 1) + 1);
  return Prisma.sql`${Prisma.raw(column)} >= ${prefix} AND ${Prisma.raw(column)} < ${end}`;
}

function detailOf(object: JsonObject): { type: string; detail: string } {
  const { type, role, email, slug, css_class: style, subtype, url, images } = object;
  const pictures = asList(images).length;
  const details = [role, email, subtype, slug, style, url, pictures ? counted(pictures, "picture") : ""];
  return { type: asText(type), detail: details.map(asText).filter(Boolean).join(" · ").slice(0, 300) };
}

/** In the order of `keys`, without those that name nothing. */
export async function objectRows(keys: readonly string[]): Promise<ObjectRow[]> {
  const policy = await readPolicy(db());
  const { merges } = policy;
  const survivorOf = (key: string): string | undefined =>
    merges[key] === undefined ? undefined : withId(key, merges[key]);
  const survivors = await labelsOf(
    db(),
    keys.flatMap((key) => survivorOf(key) ?? []),
  );
  const rows = await db().$queryRaw<
    { key: string; label: string; json: string; faulty: boolean; uses: number }[]
  >`
    SELECT o.key, o.label, o.json, o.faults LIKE '%"level":"error"%' OR o.dead_reason IS NOT NULL AS faulty,
      (SELECT count(*)::int FROM (
        SELECT FROM usage u WHERE u.key = o.key AND u.role <> 'watched'
          AND (SELECT ${LIVE} FROM document d WHERE d.id = u.document_id)
        LIMIT ${COUNTED_USES + 1}) few) AS uses
    FROM unnest(${keys}::text[]) WITH ORDINALITY wanted (key, position) JOIN shared_object o ON o.key = wanted.key
    ORDER BY position`;
  const objects = rows.map(({ json }) => parseStored(StoredObject, json));
  const pictures = await picturesOf(objects, policy);
  return rows.map(({ key, label, json, faulty, uses }, index) => {
    const { type, detail } = detailOf(objects[index] ?? {});
    const survivor = survivorOf(key);
    return {
      key,
      id: idOfKey(key),
      type: key.startsWith(PREFIXES.authors) ? "author" : type,
      label: labelOf({ key, label, json }),
      detail,
      faulty,
      picture: pictures[index] ?? null,
      uses: Math.min(uses, COUNTED_USES),
      usesIsExact: uses <= COUNTED_USES,
      mergedInto: survivor ? { key: survivor, label: survivors.get(survivor) ?? idOfKey(survivor) } : null,
    };
  });
}
