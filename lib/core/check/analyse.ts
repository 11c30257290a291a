import { hash } from "node:crypto";
import { excerpt } from "@/lib/core/fixes/show-value";
import { restoreIntegers } from "@/lib/core/format/big-integers";
import { asObject, asText } from "@/lib/core/format/json";
import { articleKey } from "@/lib/core/format/keys";
import { LIMITS } from "@/lib/core/format/limits";
import { opaqueFingerprint, opaqueText } from "@/lib/core/format/opaque-data";
import { isUsableTime } from "@/lib/core/format/timestamps";
import { pointerOf, type Moves } from "@/lib/core/format/upgrade/upgrade-log";
import { writeDocument, type Written } from "@/lib/core/format/write-document";
import { spliceKept } from "@/lib/core/gaps/settlement/splice-kept";
import { plainText } from "@/lib/core/html/plain-text";
import { RULES } from "./rule-list";
import type { Survey } from "@/lib/core/rules/survey";
import { bounded, boundedKey } from "@/lib/core/rules/bounded";
import { definitionsOf } from "./definitions";
import { auditOutput } from "./audit-output";
import { judgeDocument, type Judged } from "./judge-document";
import { marksOf } from "./marks";
import { objectPathOf, referenceOf } from "./references";
import { runRules } from "@/lib/core/rules/run-rules";
import { prepare, type Prepared, type SourceRecord } from "./stages";
import type {
  Analysis,
  Change,
  Definition,
  Finding,
  Policy,
  Reference,
  Unreadable,
} from "@/lib/core/model/types";
import { ACCEPT } from "@/lib/core/fixes/accept";
import { stampOf } from "@/lib/core/rules/repeats/stamp";

const RECORD_RULES = RULES.filter((rule) => rule.checkRecord);
const TITLE_LENGTH = 500;

/** For text that the reader could not make a JSON value of. */
export function analyseBroken(reason: string, text: string): Unreadable {
  const findings = runRules(RECORD_RULES, undefined, (rule, report) =>
    rule.checkRecord?.({ reason, text }, report),
  );
  return { kind: "unreadable", findings };
}

/** Everything that one record says by itself: upgrade, apply changes, judge, settle gaps, write. */
export function analyse(
  record: SourceRecord,
  changes: readonly Change[],
  policy: Policy,
): Analysis | Unreadable {
  const refusals = runRules(RECORD_RULES, undefined, (rule, report) => rule.checkRecord?.(record, report));
  if (refusals.length > 0) return { kind: "unreadable", findings: refusals };

  const prepared = prepare(record, changes);
  const judged = judgeDocument(prepared, policy);
  const { settled } = judged;
  const { document } = settled;
  const findings = judged.findings.concat(auditOutput(prepared, judged, policy));
  const { sent, uploaded, opaque } = write(prepared, judged, findings, policy);
  const accepted = changes.filter(({ op }) => op === ACCEPT);
  const id = asText(prepared.upgraded.id);
  const legacyId = asText(document.legacy_id);
  const { published } = asObject(document.metadata);
  return {
    kind: sent.kind,
    id,
    key: sent.key,
    legacyId: legacyId ? bounded(legacyId, LIMITS.idLength) : null,
    marks: marksOf(prepared.upgraded),
    title: excerpt(plainText(asText(asObject(document.content).title)), 0, TITLE_LENGTH),
    published: !settled.stub && isUsableTime(published) ? published : null,
    stamp: settled.stub ? null : stampOf(prepared.fixed),
    sourceDigest: digestOf(uploaded, prepared, opaque),
    body: sent.body,
    layout: layoutOf(settled),
    coverage: judged.coverage,
    references: sent.references,
    definitions: sent.definitions,
    findings,
    accepted: accepted.length > 0 ? accepted : undefined,
    moves: movesOf(prepared, judged, sent.definitions),
  };
}

/** What is sent for a document, and what it needs. */
export type Sent = Pick<Analysis, "kind" | "key" | "body" | "references" | "definitions">;

/** The same as `analyse` would send, if the document has no gap. It runs no rule, and so it is much quicker. */
export function writePlainly(record: SourceRecord, changes: readonly Change[], policy: Policy): Sent {
  const prepared = prepare(record, changes);
  return write(prepared, judgeDocument(prepared, policy, []), [], policy).sent;
}

function write(
  { record, upgraded, integers }: Prepared,
  judged: Judged,
  findings: Finding[],
  policy: Policy,
): { sent: Sent; uploaded: Written; opaque: string | undefined } {
  const { settled, kept } = judged;
  const uploaded = writeDocument(upgraded, integers);
  const sent = settled.document === upgraded ? uploaded : writeDocument(settled.document, integers);
  const opaque = opaqueText(record);
  const opaqueSent = kept.length > 0 ? restoreIntegers(spliceKept(opaque, kept), integers) : opaque;
  const references = referencesOf(judged);
  return {
    uploaded,
    opaque,
    sent: {
      kind: settled.stub ? "stub" : "article",
      key: boundedKey(articleKey(asText(upgraded.id))),
      body: opaqueSent === undefined ? sent.head : `${sent.head.slice(0, -1)},"opaque_data":${opaqueSent}}`,
      references: references.filter(({ path }) => !objectPathOf(path)),
      definitions: definitionsOf({ parts: settled.parts, sent, uploaded, references, findings }, policy),
    },
  };
}

/** Paths are traced back to the fixed document. Those inside objects stay, as no resolution moves an object. */
function referencesOf({ settled, originOf }: Judged): Reference[] {
  const references: Reference[] = [];
  for (const entry of settled.references) {
    const reference = referenceOf(entry, settled);
    if (!reference) continue;
    if (!reference.path.startsWith("/objects/")) reference.path = originOf(reference.path);
    references.push(reference);
  }
  return references;
}

function digestOf(
  { head, objects, omissions }: Written,
  { upgrades }: Prepared,
  opaque: string | undefined,
): string {
  const pieces = [
    head,
    ...objects.keys(),
    ...objects.values(),
    ...omissions,
    ...upgrades.map(({ path }) => path).sort(),
  ];
  if (opaque !== undefined) pieces.push(opaqueFingerprint(opaque));
  return hash("sha256", pieces.join("\n"), "base64url");
}

function layoutOf({ parts }: Survey): string[] {
  const layout = new Set<string>();
  for (const { kind, type, foreign } of parts) {
    if (type !== null && (kind === "hero" || kind === "block"))
      layout.add(`${kind}:${foreign ? bounded(type, 60) : type}`);
  }
  return [...layout].sort();
}

/** A medium that a resolution made is traced to the markup that it was made from. */
function movesOf(
  { moves, upgrades }: Prepared,
  { originOf }: Judged,
  definitions: Definition[],
): Moves | undefined {
  const made = definitions.filter(({ path }) => originOf(path) !== path);
  if (made.length === 0) return upgrades.length > 0 ? moves : undefined;
  return {
    ...moves,
    ...Object.fromEntries(made.map(({ path }) => [path, pointerOf(originOf(path), moves)])),
  };
}
