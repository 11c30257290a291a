import type { Analysis, Unreadable } from "@/lib/core/model/types";
import { carryFixes } from "@/lib/server/archive/stored-checks/carry-fixes";
import { checkPage, type Checked } from "@/lib/server/archive/stored-checks/check-page";
import { analyseSource, recordOf } from "@/lib/server/archive/stored-checks/load-sources";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { rankDocuments, type Located } from "@/lib/server/archive/stored-checks/rank-documents";
import { settleDecisions } from "@/lib/server/archive/stored-checks/settle-decisions";
import { storeIdRanges } from "@/lib/server/archive/stored-checks/store-id-ranges";
import {
  causesOf,
  storeFindings,
  usageRows,
  resultColumns,
  type UsageRow,
} from "@/lib/server/archive/stored-checks/result-rows";
import { repeatableTransaction, type Bulk } from "@/lib/server/platform/db/bulk";
import { storable } from "@/lib/server/platform/db/storable";
import { loadInheritances, NO_INHERITANCE, type Inheritance } from "./load-inheritances";
import type { ReadPage } from "./read-pages";
import type { Claims } from "@/lib/server/platform/jobs/claims";

type Arrival<Result> = Located & { text: string; analysis: Result };

class OutOfTurn extends Error {}
const UNIQUE_VIOLATION = "23505";

const originColumns = ({ id, batchId, file, line }: Located) => ({ id, batch_id: batchId, file, line });

function readableRow(document: Checked, inheritances: Map<number, Inheritance>) {
  const { analysis, previous } = document;
  const changed = previous && previous.sourceDigest !== analysis.sourceDigest;
  const revision = {
    source_digest: analysis.sourceDigest,
    title_mark: analysis.marks.title,
    text_mark: analysis.marks.text,
    address_mark: analysis.marks.address,
    previous_id: previous?.id ?? null,
    novelty: !previous ? "new" : changed ? "changed" : "unchanged",
    change_reason: !previous
      ? null
      : `A corrected export changed ${changed ? "it" : "an author, picture or tag that it uses"}`,
  };
  const inheritance = inheritances.get(previous?.id ?? 0) ?? NO_INHERITANCE;
  // Spreading this many fields is several times slower.
  return Object.assign(resultColumns(document), originColumns(document), revision, inheritance);
}

function unreadableRow(record: Arrival<Unreadable>) {
  const { findings } = record.analysis;
  return {
    ...originColumns(record),
    kind: "unreadable",
    standing: "current",
    novelty: "new",
    title: storable(findings[0]?.message.slice(0, 500) ?? ""),
    layout: "",
    coverage: "0",
    embeds: [],
    byline: [],
    // It blocks nothing and no fix reaches it, so it is listed by itself rather than among the causes.
    causes: causesOf([]),
    digest: "",
    blocked: false,
  };
}

/** A lone surrogate cannot be stored as it is; within a JSON string its escape means the same. */
function storableSource({ text, analysis }: Arrival<Analysis | Unreadable>): string {
  if (analysis.kind === "unreadable") return storable(text);
  if (text.isWellFormed()) return text;
  return text.replace(/\p{Surrogate}/gu, (half) => `\\u${half.charCodeAt(0).toString(16)}`);
}

/** A document looks up whatever it refers to, whether that exists or not. */
function directUsage(records: readonly Arrival<Analysis | Unreadable>[]): UsageRow[] {
  return records.flatMap(({ id, analysis }) => {
    const keys = new Set(
      analysis.kind === "unreadable" ? [] : analysis.references.flatMap(({ keys }) => keys),
    );
    return Array.from(keys, (key): UsageRow => ({ key, document_id: id, role: "direct" }));
  });
}

/** The part of a page that depends on no other page, and so needs no lock. */
async function storeSources(bulk: Bulk, records: readonly Arrival<Analysis | Unreadable>[]): Promise<void> {
  const sources = records.map((record) => ({ document_id: record.id, text: storableSource(record) }));
  await bulk.copy("source", sources).catch((error: { code?: string }) => {
    throw error.code === UNIQUE_VIOLATION ? new OutOfTurn() : error;
  });
  await bulk.copy("usage", directUsage(records));
}

/** `storeSources` has stored the direct look-ups, unless a carried fix or a new policy has changed the analysis. */
async function completeUsage(
  bulk: Bulk,
  checked: readonly Checked[],
  { records, firstId }: ReadPage,
): Promise<void> {
  const redone = new Set(checked.filter(({ id, analysis }) => analysis !== records[id - firstId]?.analysis));
  const ids = Array.from(redone, ({ id }) => id);
  if (ids.length > 0) await bulk.$executeRaw`DELETE FROM usage WHERE document_id = ANY(${ids}::int[])`;
  await bulk.copy(
    "usage",
    checked.flatMap((document) =>
      usageRows(document).filter(({ role }) => role !== "direct" || redone.has(document)),
    ),
  );
}

async function storeChecks(
  bulk: Bulk,
  batchId: string,
  page: ReadPage,
  records: readonly Arrival<Analysis | Unreadable>[],
): Promise<void> {
  const readable = records.filter((r): r is Arrival<Analysis> => r.analysis.kind !== "unreadable");
  const unreadable = records.filter((r): r is Arrival<Unreadable> => r.analysis.kind === "unreadable");

  const policy = await readPolicy(bulk);
  if (policy !== page.policy) {
    for (const record of readable) record.analysis = analyseSource(recordOf(record.text), [], policy);
  }

  const ranking = await rankDocuments(bulk, readable);
  await carryFixes(bulk, ranking, policy, true);
  const inheritances = await loadInheritances(bulk, ranking.ranked);
  const arrivals = ranking.ranked.flatMap(({ analysis, identity, previous }) =>
    identity.standing === "current" && previous?.sourceDigest !== analysis.sourceDigest ? [analysis.key] : [],
  );
  const checked = await checkPage(bulk, { ...ranking, held: [], arrivals }, policy);

  const rows = checked.map((document) => readableRow(document, inheritances));
  await bulk.copy("document", rows);
  await bulk.copy("document", unreadable.map(unreadableRow));
  await completeUsage(bulk, checked, page);
  await storeFindings(bulk, [
    ...checked.map(({ id, result }) => ({ id, batchId, findings: result.findings })),
    ...unreadable.map(({ id, analysis }) => ({ id, batchId, findings: analysis.findings })),
  ]);
  await settleDecisions(bulk, ranking.family);
  await storeIdRanges(bulk, rows);
  await storeIdRanges(
    bulk,
    unreadable.map(({ id }) => ({ id, batch_id: batchId, year: null })),
  );
}

async function advance(bulk: Bulk, batchId: string, page: ReadPage): Promise<void> {
  const advanced = await bulk.$executeRaw`
    UPDATE batch SET items_read = items_read + ${page.records.length + page.notes.length},
      bytes_read = ${page.bytesRead}
    WHERE id = ${batchId} AND status = 'ingesting' AND items_read = ${page.offset}
      AND (SELECT coalesce(max(id), 0) + 1 FROM document) = ${page.firstId}`;
  if (advanced === 0) throw new OutOfTurn();
  await bulk.copy(
    "read_note",
    page.notes.map((note) => ({
      batch_id: batchId,
      refused: note.type === "refused",
      file: storable(note.file),
      line: note.line,
      message: storable(note.type === "refused" ? note.reason : note.message),
    })),
  );
}

/**
 * Stores a page and the ingest's progress in one transaction, so a crash neither loses nor doubles a record.
 * It waits for the pages before it. Returns false if one of those was given up, or the batch was withdrawn.
 */
export async function storePage(batchId: string, page: ReadPage, claims: Claims): Promise<boolean> {
  const records = page.records.map(({ file, line, text, analysis }, index) => {
    return { id: page.firstId + index, batchId, file: storable(file), line, text, analysis };
  });
  try {
    await repeatableTransaction(async (bulk) => {
      await storeSources(bulk, records);
      await claims.awaitOthers(page.number);
      await lockChecking(bulk);
      await advance(bulk, batchId, page);
      await storeChecks(bulk, batchId, page, records);
    });
    return true;
  } catch (error) {
    if (error instanceof OutOfTurn) return false;
    throw error;
  }
}
