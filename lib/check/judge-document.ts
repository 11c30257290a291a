import { applyChanges } from "@/lib/fixes/apply-changes";
import type { JsonObject } from "@/lib/format/json";
import { isWithin, valueAt } from "@/lib/format/pointer";
import { pointerOf } from "@/lib/format/upgrade/upgrade-log";
import { settleGaps } from "@/lib/gaps/settle-gaps";
import { RULES } from "@/lib/rules";
import type { Rule } from "@/lib/rules/rule";
import type { Survey } from "@/lib/rules/survey";
import { surveyDocument } from "@/lib/rules/survey-document";
import { mergeChanges } from "./merges";
import { runRules } from "./run-rules";
import { prepare, type Prepared, type SourceRecord } from "./stages";
import type { Change, Finding, Policy } from "./types";

type Settlement = ReturnType<typeof settleGaps>;

export interface Judged extends Pick<Settlement, "originOf" | "kept"> {
  /** Of the document as it will be sent, with every position outside the body kept. */
  settled: Survey;
  /** Of the document before any resolution. */
  coverage: string;
  findings: Finding[];
}

const LOCAL_RULES = RULES.filter((rule) => rule.check);
const ERROR_RULES = LOCAL_RULES.filter((rule) => rule.level === "error");

function surveyMerged(document: JsonObject, uploadedNull: (path: string) => boolean, policy: Policy): Survey {
  const survey = surveyDocument(document, uploadedNull);
  const merges = mergeChanges(survey, policy);
  return merges.length === 0 ? survey : surveyDocument(applyChanges(document, merges), uploadedNull);
}

function check(rules: Rule[], survey: Survey, { upgrades, moves }: Prepared, policy: Policy): Finding[] {
  const context = Object.assign(survey, { policy, upgrades });
  return runRules(rules, moves, (rule, report) => rule.check?.(context, report));
}

/** Runs the rules that need only this document, and applies the resolutions of its gaps. */
export function judgeDocument(prepared: Prepared, policy: Policy): Judged {
  const { upgraded, fixed, changes, moves } = prepared;
  const uploadedNull = (path: string): boolean =>
    valueAt(upgraded, path) === null && !changes.some(({ pointer }) => isWithin(path, pointer));
  const survey = surveyMerged(fixed, uploadedNull, policy);
  const found = check(LOCAL_RULES, survey, prepared, policy);

  const gaps = found.filter(({ level, rule }) => level === "gap" && policy.levels[rule] !== "muted");
  const { document, findings: caused, originOf, kept } = settleGaps(survey.document, gaps, policy);
  const placed = (finding: Finding): Finding => ({ ...finding, pointer: pointerOf(finding.path, moves) });
  const judged = { settled: survey, coverage: survey.coverage, findings: found, originOf, kept };
  if (document === survey.document)
    return caused.length === 0 ? judged : { ...judged, findings: [...found, ...caused.map(placed)] };

  const settled = surveyMerged(document, () => false, policy);
  const remaining = withoutDropped(found, survey, new Set(settled.parts.map(({ path }) => originOf(path))));
  // A resolution can make an error: a field mapped to one of another type, an image without a usable address.
  const errors = check(ERROR_RULES, settled, prepared, policy)
    .map((error) => tracedBack(error, originOf(error.path), survey.document, document))
    .filter((error) => !caused.some(({ level, path }) => level === "error" && overlap(path, error.path)))
    .filter((error) => !remaining.some(({ rule, path }) => rule === error.rule && overlap(path, error.path)));
  return { ...judged, settled, findings: [...remaining, ...[...caused, ...errors].map(placed)] };
}

const overlap = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a);

/** What a resolution dropped is not sent, so its faults no longer matter. Its gap stays listed. */
function withoutDropped(findings: Finding[], { parts }: Survey, surviving: Set<string>): Finding[] {
  const dropped = parts.filter(({ path }) => !surviving.has(path));
  return findings.filter(
    ({ level, path }) => level === "gap" || !dropped.some((part) => isWithin(path, part.path)),
  );
}

/** Changes are laid before resolutions, so a fix holds only where the same value stands in both documents. */
function tracedBack(error: Finding, origin: string, fixed: JsonObject, settled: JsonObject): Finding {
  const { fixes: _fixes, ...unfixable } = error;
  const same = origin === error.path && valueAt(fixed, origin) === valueAt(settled, origin);
  return same ? error : { ...unfixable, path: origin };
}

/** The outgoing document as the preview draws it, with `null` where list items were removed. */
export function settledOf(
  record: SourceRecord,
  changes: readonly Change[],
  policy: Policy,
): { document: JsonObject; originOf: (settledPath: string) => string } {
  const { settled, originOf } = judgeDocument(prepare(record, changes), policy);
  return { document: settled.document, originOf };
}
