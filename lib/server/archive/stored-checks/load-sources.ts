import { analyse } from "@/lib/core/check/analyse";
import type { SourceRecord } from "@/lib/core/check/stages";
import type { Analysis, Change, Policy } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { Prisma } from "@/lib/server/platform/db/client";
import { pagesBySize, pagesOf } from "@/lib/server/platform/db/pages";
import type { Located } from "./rank-documents";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredChanges, StoredJson } from "./stored-json";
import { setImmediate as breathe } from "node:timers/promises";

export interface StoredSource extends Located {
  record: SourceRecord;
  /** Those of fixes that have not been undone, oldest first. */
  changes: Change[];
}

const CHANGES = Prisma.sql`(
  SELECT string_agg(c.json, ',' ORDER BY c.id) FROM change c
  WHERE c.document_id = d.id AND (SELECT undone_at IS NULL FROM fix WHERE id = c.fix_id))`;

const parseChanges = (list: string | null): Change[] =>
  list === null ? [] : parseStored(StoredChanges, `[${list}]`);

export const recordOf = (text: string): SourceRecord => ({ text, value: parseStored(StoredJson, text) });

/** These ids in their order, up to `most` at a time, and fewer where their sources are large. */
export async function* sourcePages(tx: Sql, ids: readonly number[], most: number): AsyncGenerator<number[]> {
  for (const some of pagesOf(ids, most)) {
    const sources = await tx.$queryRaw<{ id: number; bytes: number }[]>`
      SELECT document_id AS id, octet_length(text) AS bytes FROM source WHERE document_id = ANY(${some}::int[])`;
    const sizes = new Map(sources.map(({ id, bytes }) => [id, bytes]));
    yield* pagesBySize(some, (id) => sizes.get(id) ?? 0);
  }
}

type SourceRow = Located & { text: string; changes: string | null };

function selectSources(tx: Sql, ids: readonly number[]): Promise<SourceRow[]> {
  return tx.$queryRaw`
    SELECT d.id, d.batch_id AS "batchId", d.file, d.line,
      (SELECT text FROM source WHERE document_id = d.id) AS text, ${CHANGES} AS changes
    FROM document d WHERE d.id = ANY(${ids}::int[]) AND d.kind <> 'unreadable' ORDER BY d.id`;
}

function sourceOf({ id, batchId, file, line, text, changes }: SourceRow): StoredSource {
  return { id, batchId, file, line, record: recordOf(text), changes: parseChanges(changes) };
}

/** The readable documents among `ids`, in id order. */
export async function loadSources(tx: Sql, ids: readonly number[]): Promise<StoredSource[]> {
  return (await selectSources(tx, ids)).map(sourceOf);
}

/** Small, so that a source is dropped while it is still cheap to collect. */
const LOAD = 100;

/** As `loadSources`, one by one. It pauses often, so that the process can serve other queries. */
export async function* eachSource(tx: Sql, ids: readonly number[]): AsyncGenerator<StoredSource> {
  for (const page of pagesOf(ids, LOAD)) {
    for (const [index, row] of (await selectSources(tx, page)).entries()) {
      yield sourceOf(row);
      if (index % 10 === 9) await breathe();
    }
  }
}

/** By document, as `loadSources` would give them. */
export async function loadChanges(tx: Sql, ids: readonly number[]): Promise<Map<number, Change[]>> {
  const rows = await tx.$queryRaw<{ id: number; changes: string | null }[]>`
    SELECT d.id, ${CHANGES} AS changes FROM unnest(${ids}::int[]) d (id)`;
  return new Map(rows.map(({ id, changes }) => [id, parseChanges(changes)]));
}

/** Analyses a record that was readable when it was uploaded. */
export function analyseSource(record: SourceRecord, changes: Change[], policy: Policy): Analysis {
  const analysis = analyse(record, changes, policy);
  if (analysis.kind !== "unreadable") return analysis;
  if (changes.length === 0)
    throw new Error(`A stored record cannot be read: ${analysis.findings[0]?.message}`);
  // Its changes have removed its id. The document is shown without them, and is blocked.
  const unchanged = analyseSource(record, [], policy);
  return { ...unchanged, findings: [...unchanged.findings, ...analysis.findings] };
}
