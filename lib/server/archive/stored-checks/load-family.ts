import type { Answer } from "@/lib/core/check/twins";
import type { Standing } from "@/lib/core/model/types";
import type { Revision } from "@/lib/core/revisions/kinship";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { Prisma } from "@/lib/server/platform/db/client";

/** A condition on `fix f`: a person chose its words, so it may be a redaction, and no finding would tell of its loss. */
export const IS_CORRECTION = Prisma.sql`(f.kind IN ('edit', 'find-and-replace') AND f.undone_at IS NULL)`;

export interface Relative extends Revision {
  file: string;
  line: number;
  batchName?: string;
  /** As stored; absent for a record that is being read. */
  stored?: Standing | "withdrawn";
  twinId: number | null;
  /** Somebody has excluded this record, or requested changes to it. */
  objected: boolean;
  /** An edit or a "find and replace" is laid over it. */
  edited: boolean;
}

export interface Family {
  /** In the order of reading. */
  rows: Relative[];
  /** Oldest first. */
  answers: (Answer & { documentId: number })[];
}

type Seed = Pick<Revision, "key" | "legacyId" | "marks">;

async function withKeys(tx: Sql, keys: string[]): Promise<Relative[]> {
  type Row = Omit<Relative, "marks"> & Record<"title" | "text" | "address", string | null>;
  const rows = await tx.$queryRaw<Row[]>`
    SELECT d.id, d.batch_id AS "batchId", d.file, d.line, d.key, d.legacy_id AS "legacyId", d.kind = 'stub' AS stub,
      d.source_digest AS "sourceDigest", d.standing AS stored, d.rival_id AS "rivalId", d.twin_id AS "twinId",
      d.title_mark AS title, d.text_mark AS text, d.address_mark AS address,
      (SELECT name FROM batch WHERE id = d.batch_id) AS "batchName",
      (SELECT true FROM decision WHERE document_id = d.id
        AND verdict IN ('excluded', 'changes_requested') LIMIT 1) IS NOT NULL AS objected,
      (SELECT true FROM change c WHERE c.document_id = d.id
        AND (SELECT ${IS_CORRECTION} FROM fix f WHERE id = c.fix_id) LIMIT 1) IS NOT NULL AS edited
    FROM document d WHERE d.key = ANY(${keys}::text[])`;
  return rows.map((row) =>
    Object.assign(row, {
      marks: { title: row.title ?? "", text: row.text ?? "", address: row.address ?? "" },
    }),
  );
}

/** An exporter may give every article one legacy id, so this takes only those that are alike, and the first. */
async function keysSharingLegacyIds(tx: Sql, seeds: readonly Seed[]): Promise<string[]> {
  const known = seeds.filter(({ legacyId }) => legacyId !== null);
  if (known.length === 0) return [];
  const marks = (name: keyof Seed["marks"]): string[] => known.flatMap(({ marks }) => marks[name] || []);
  const rows = await tx.$queryRaw<{ key: string }[]>`
    SELECT key FROM (
      SELECT key, title_mark, text_mark, address_mark, row_number() OVER (
        PARTITION BY legacy_id ORDER BY kind = 'stub' OR standing = 'withdrawn' OR rival_id IS NOT NULL, id) AS position
      FROM document WHERE legacy_id = ANY(${known.map(({ legacyId }) => legacyId)}::text[])
    ) d WHERE position = 1 OR title_mark = ANY(${marks("title")}::text[])
      OR text_mark = ANY(${marks("text")}::text[]) OR address_mark = ANY(${marks("address")}::text[])`;
  return rows.map(({ key }) => key);
}

/**
 * The stored records, withdrawn ones too, that have one of these keys or may be the same article under another.
 * `arriving` are records that are not stored yet.
 */
export async function loadFamily(
  tx: Sql,
  keys: readonly string[],
  arriving: readonly Seed[] = [],
): Promise<Family> {
  const known = new Set(keys);
  let rows = await withKeys(tx, [...known]);
  for (let seeds = arriving.concat(rows); seeds.length > 0;) {
    const further = [...new Set(await keysSharingLegacyIds(tx, seeds))].filter((key) => !known.has(key));
    for (const key of further) known.add(key);
    const found = further.length > 0 ? await withKeys(tx, further) : [];
    [rows, seeds] = [rows.concat(found), found];
  }
  const answers =
    rows.length === 0
      ? []
      : await tx.$queryRaw<Family["answers"]>`
          SELECT document_id AS "documentId", key, other_key AS "otherKey", verdict FROM identity_answer
          WHERE key = ANY(${[...known]}::text[]) ORDER BY id`;
  return { rows: rows.sort((a, b) => a.id - b.id), answers };
}

/** As `loadFamily`, for stored documents. */
export async function loadFamilyOf(tx: Sql, ids: readonly number[]): Promise<Family> {
  const rows = await tx.$queryRaw<{ key: string }[]>`
    SELECT key FROM document WHERE id = ANY(${ids}::int[]) AND key IS NOT NULL`;
  return loadFamily(
    tx,
    rows.map(({ key }) => key),
  );
}
