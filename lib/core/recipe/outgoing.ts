import type { FileLine } from "@/lib/core/check/memory-set";
import { prepare, type SourceRecord } from "@/lib/core/check/stages";
import { assemble } from "@/lib/core/format/assemble";
import { restoreIntegers } from "@/lib/core/format/big-integers";
import { opaqueText } from "@/lib/core/format/opaque-data";
import { DOCUMENT_KIND, REVISION } from "@/lib/core/format/vocabulary";
import { isDraftMark, type WorkingSet } from "./working-set";

export interface LeftOut extends FileLine {
  id: string | null;
  reason: string;
}

export interface Outgoing {
  position: number;
  key: string;
  /** The keys of its sub-articles. */
  embeds: string[];
}

const DRAFT = "Draft, private or protected article";

/** Divides a set into what may be written and what may not. Unless `cleaned`, errors do not hold a document back. */
export function chooseOutgoing(
  working: WorkingSet,
  cleaned: boolean,
): { outgoing: Outgoing[]; leftOut: LeftOut[] } {
  const kept: (Outgoing & Omit<LeftOut, "reason">)[] = [];
  const leftOut: LeftOut[] = [];
  const seen = new Set<string>();
  for (const { position, fileLine, id, findings } of working.results()) {
    const analysis = working.analysisAt(position);
    const error = findings.find(({ level }) => level === "error")?.causeTitle;
    if (!analysis) {
      leftOut.push({ ...fileLine, id, reason: error ?? "Unreadable record" });
      continue;
    }
    const { key, sourceDigest, references } = analysis;
    let reason: string | undefined;
    if (working.drafts.has(position) || findings.some(isDraftMark)) reason = DRAFT;
    else if (cleaned) reason = seen.has(sourceDigest) ? "Repeat of an earlier record" : error;
    if (cleaned) seen.add(sourceDigest);
    const embeds = references.flatMap(({ role, keys }) => (role === "sub-article" ? keys : []));
    if (reason === undefined) kept.push({ ...fileLine, id, position, key, embeds });
    else leftOut.push({ ...fileLine, id, reason });
  }
  if (!cleaned) return { outgoing: kept, leftOut };

  const keys = new Set(kept.map(({ key }) => key));
  const embedding = kept.filter(({ embeds }) => embeds.length > 0);
  for (let before = -1; keys.size !== before;) {
    before = keys.size;
    for (const { key, embeds, file, line, id } of embedding)
      if (embeds.some((sub) => !keys.has(sub)) && keys.delete(key))
        leftOut.push({ file, line, id, reason: "It embeds a sub-article that is left out" });
  }
  return { outgoing: kept.filter(({ key }) => keys.has(key)), leftOut };
}

/** As in the console's export, each object goes with the first document that needs it. */
export function* cleanedLines(working: WorkingSet, outgoing: readonly Outgoing[]): Generator<string> {
  const sent = new Set<string>();
  for (const { position } of outgoing) {
    const analysis = working.analysisAt(position);
    if (!analysis) continue;
    const fresh = working.needsOf(position, analysis).filter(({ key }) => !sent.has(key));
    for (const { key } of fresh) sent.add(key);
    yield `${assemble(analysis.body, fresh)}\n`;
  }
}

/** `opaque_data` is joined as text, since parsing would change its numbers. */
function upgradedText(record: SourceRecord): string {
  const { upgraded, integers } = prepare(record, []);
  const { document, revision, opaque_data: _opaque, ...rest } = upgraded;
  const fields = { document: document ?? DOCUMENT_KIND, revision: revision ?? REVISION, ...rest };
  const head = restoreIntegers(JSON.stringify(fields), integers);
  const opaque = opaqueText(record);
  return opaque === undefined ? head : `${head.slice(0, -1)},"opaque_data":${opaque}}`;
}

/** Each document as it was read. If it uses an object that only a draft defines, a stub before it brings that object. */
export function* upgradedLines(working: WorkingSet, outgoing: readonly Outgoing[]): Generator<string> {
  const rescued = new Set<string>();
  for (const { position } of outgoing) {
    const analysis = working.drafts.size > 0 ? working.analysisAt(position) : undefined;
    const own = new Set(analysis?.definitions.map(({ key }) => key));
    const orphans = (analysis ? working.needsOf(position, analysis) : []).filter(
      ({ key, documentId }) => working.drafts.has(documentId) && !own.has(key) && !rescued.has(key),
    );
    for (const { key } of [...orphans, ...(analysis?.definitions ?? [])]) rescued.add(key);
    if (orphans.length > 0) {
      const stub = { document: DOCUMENT_KIND, revision: REVISION, id: `objects-${analysis?.sourceDigest}` };
      yield `${assemble(JSON.stringify(stub), orphans)}\n`;
    }
    yield `${upgradedText(working.recordAt(position))}\n`;
  }
}
