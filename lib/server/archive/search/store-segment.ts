import type { Bulk } from "@/lib/server/platform/db/bulk";
import type { Row } from "@/lib/server/platform/db/copy-binary";
import { overlap } from "@/lib/server/platform/db/overlap";
import { baseOf } from "./id-set";
import { loadTexts } from "./load-texts";
import { SegmentBuilder } from "./segment-builder";

/** A segment of long articles ends early, which bounds its memory. */
const MOST_WORDS = 4_000_000;
const ROWS_IN_COPY = 2000;

function* pagesOfRows(rows: Iterable<Row>): Generator<Row[]> {
  let page: Row[] = [];
  for (const row of rows) {
    if (page.push(row) < ROWS_IN_COPY) continue;
    yield page;
    page = [];
  }
  yield page;
}

interface Options {
  /** The segment holds only these documents, and overrules the one with the same `firstId` for them. */
  isPatch?: boolean;
  /** Given each page of a new segment, which may then end before the last id. */
  onNewPage?: (ids: number[]) => Promise<void>;
}

/** Indexes these documents, given in order of id. Returns the last id that the segment holds. */
export async function storeSegment(
  bulk: Bulk,
  firstId: number,
  ids: number[],
  { isPatch, onNewPage }: Options,
): Promise<number> {
  const builder = new SegmentBuilder(ids.length);
  let lastId = firstId;
  for await (const page of loadTexts(bulk, ids)) {
    // Postgres works on this meanwhile.
    const other = onNewPage?.(page.ids);
    other?.catch(() => undefined);
    for (const [id, text] of page.texts) builder.add(id - baseOf(firstId), text);
    await other;
    lastId = page.ids.at(-1) ?? lastId;
    if (onNewPage && builder.pairs.size > MOST_WORDS) break;
  }

  const [{ id }] = await bulk.$queryRaw<[{ id: number }]>`
    INSERT INTO search_segment (first_id, last_id, patched, pair_rows)
    VALUES (${firstId}, ${lastId}, ${isPatch ? ids : []}::int[], ${builder.pairs.rowCount}) RETURNING id`;
  const store = (table: string, rows: Iterable<Row>): Promise<boolean> =>
    overlap(pagesOfRows(rows), (page) => bulk.copy(table, page).then(() => true));
  await store("search_word", builder.words.rows(id));
  await store("search_pair", builder.pairs.rows(id));
  return lastId;
}

export async function dropSegments(bulk: Bulk, ids: number[]): Promise<void> {
  await bulk.$executeRaw`DELETE FROM search_word WHERE segment_id = ANY(${ids}::int[])`;
  await bulk.$executeRaw`DELETE FROM search_pair WHERE segment_id = ANY(${ids}::int[])`;
  await bulk.$executeRaw`DELETE FROM search_segment WHERE id = ANY(${ids}::int[])`;
}
