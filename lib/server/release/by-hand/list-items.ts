import { z } from "zod";
import { ByHandKind, Difference, type ByHandItem, type listByHand as endpoint } from "@/lib/api/by-hand";
import type { Parsed, Reply } from "@/lib/api/endpoint";
import { idOfKey } from "@/lib/core/format/keys";
import { db, Prisma } from "@/lib/server/platform/db/client";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { csvResponse, type CsvRow } from "@/lib/server/platform/http/csv";
import { findTarget } from "@/lib/server/release/targets/find-target";
import { catchUpByHand, refreshAll } from "./refresh-items";

const CSV_PAGE = 500;
const Differences = z.array(Difference);

type Row = Omit<ByHandItem, "sourceId" | "differences" | "createdAt" | "doneAt"> & {
  key: string;
  differences: string;
  createdAt: Date;
  doneAt: Date | null;
};

/** `page` is a query for the ids, which an index answers without reading the items that it skips. */
async function readItems(page: Prisma.Sql): Promise<ByHandItem[]> {
  const rows = await db().$queryRaw<Row[]>`
    SELECT i.id, i.kind, i.key, i.document_id AS "documentId", i.title, i.reason, i.differences,
      i.created_at AS "createdAt", i.done_at AS "doneAt", i.done_by_name AS "doneByName",
      i.kind = 'article' AND i.done_at IS NULL
        AND (SELECT state <> 'approved' FROM document WHERE id = i.document_id) AS unapproved,
      coalesce((SELECT grafly_id FROM delivery WHERE target_id = i.target_id AND key = i.key),
        (SELECT item_id FROM catalogue_match WHERE target_id = i.target_id AND key = i.key)) AS "graflyId"
    FROM by_hand_item i WHERE i.id = ANY(ARRAY(${page})) ORDER BY i.kind, i.id`;
  return rows.map(({ key, differences, createdAt, doneAt, ...row }) => ({
    ...row,
    sourceId: idOfKey(key),
    differences: parseStored(Differences, differences),
    createdAt: createdAt.toISOString(),
    doneAt: doneAt?.toISOString() ?? null,
  }));
}

const itemsOf = (targetId: string, show: "open" | "done"): Prisma.Sql =>
  Prisma.sql`by_hand_item WHERE target_id = ${targetId} AND done_at IS ${Prisma.raw(show === "open" ? "NULL" : "NOT NULL")}`;

async function countByKind(items: Prisma.Sql): Promise<Record<ByHandKind, number>> {
  const rows = await db().$queryRaw<{ kind: ByHandKind; count: number }[]>`
    SELECT kind, count(*)::int AS count FROM ${items} GROUP BY kind`;
  const counts = ByHandKind.options.map((kind) => [kind, rows.find((row) => row.kind === kind)?.count ?? 0]);
  return Object.fromEntries(counts) as Record<ByHandKind, number>;
}

export async function listByHand(query: Parsed<typeof endpoint>["query"]): Promise<Reply<typeof endpoint>> {
  const { kind, show, offset, limit } = query;
  const { id: targetId } = await findTarget(db(), query.target);
  const upToDate = await catchUpByHand();
  const open = await countByKind(itemsOf(targetId, "open"));
  const shown = show === "open" ? open : await countByKind(itemsOf(targetId, show));
  return {
    items: await readItems(Prisma.sql`
      SELECT id FROM ${itemsOf(targetId, show)} ${kind ? Prisma.sql`AND kind = ${kind}` : Prisma.empty}
      ORDER BY kind, id OFFSET ${offset} LIMIT ${limit}`),
    total: kind ? shown[kind] : Object.values(shown).reduce((sum, count) => sum + count),
    open,
    updating: !upToDate,
  };
}

function* csvRowsOf(item: ByHandItem, target: string): Generator<CsvRow> {
  const { id, kind, sourceId, graflyId, title, reason, differences, unapproved, doneAt, doneByName } = item;
  const note = unapproved ? "Not approved yet" : reason;
  for (const change of differences.length > 0 ? differences : [undefined]) {
    const { field, before, after } = change ?? {};
    yield [id, kind, target, sourceId, graflyId, title, field, before, after, note, doneAt, doneByName];
  }
}

export async function downloadByHand(wanted?: string): Promise<Response> {
  const target = await findTarget(db(), wanted);
  async function* rows(): AsyncGenerator<CsvRow> {
    // A file cannot say that it may still grow, so it waits for every comparison.
    await refreshAll();
    for (const show of ["open", "done"] as const) {
      for (let after: Pick<ByHandItem, "kind" | "id"> | undefined = { kind: "takedown", id: 0 }; after;) {
        const page: ByHandItem[] = await readItems(Prisma.sql`
          SELECT id FROM ${itemsOf(target.id, show)} AND (kind, id) > (${after.kind}::by_hand_kind, ${after.id}::int)
          ORDER BY kind, id LIMIT ${CSV_PAGE}`);
        for (const item of page) yield* csvRowsOf(item, target.name);
        after = page.at(-1);
      }
    }
  }
  const header = "item,kind,target,id,grafly_id,title,field,before,after,note,done_at,done_by".split(",");
  return csvResponse("by-hand.csv", header, rows());
}
