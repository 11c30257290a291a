import { applyChanges } from "@/lib/core/fixes/apply-changes";
import type { JsonObject } from "@/lib/core/format/json";
import { isWithin, valueAt } from "@/lib/core/format/pointer";
import { pointerOf } from "@/lib/core/format/upgrade/upgrade-log";
import { settleGaps, type Settled } from "@/lib/core/gaps/settle-gaps";
import { RULES } from "./rule-list";
import type { Rule } from "@/lib/core/rules/rule";
import type { Survey } from "@/lib/core/rules/survey";
import { surveyDocument } from "@/lib/core/rules/survey-document";
import { arrangeBlocks } from "./arrange-blocks";
import { mergeChanges } from "./merges";
import { partParagraphs } from "./part-paragraphs";
import { placeBlocks } from "./place-blocks";
import { isFault, reconcile } from "./reconcile";
import { runRules } from "@/lib/core/rules/run-rules";
import { prepare, type Prepared, type SourceRecord } from "./stages";
import type { Change, Finding, Policy } from "@/lib/core/model/types";

export interface Judged extends Pick<Settled, "originOf" | "kept"> {
  /** Of the document as it will be sent, with every position outside the body kept. */
  settled: Survey;
  /** The document with its fixes and merges, before any resolution. */
  unsettled: JsonObject;
  /** The document after its resolutions, if editors' moves then gave its blocks another order. */
  unarranged: Pick<Settled, "document" | "originOf"> | undefined;
  /** Of the document before any resolution. */
  coverage: string;
  findings: Finding[];
}

const LOCAL_RULES = RULES.filter((rule) => rule.check);
const FAULT_RULES = LOCAL_RULES.filter(isFault);

function surveyMerged(document: JsonObject, uploadedNull: (path: string) => boolean, policy: Policy): Survey {
  const survey = surveyDocument(document, uploadedNull);
  const merges = mergeChanges(survey, policy);
  return merges.length === 0 ? survey : surveyDocument(applyChanges(document, merges), uploadedNull);
}

function check(rules: Rule[], survey: Survey, prepared: Prepared, policy: Policy): Finding[] {
  const { upgrades, moves } = prepared;
  const context = Object.assign(survey, { policy, upgrades, upload: prepared });
  return runRules(rules, moves, (rule, report) => rule.check?.(context, report));
}

/** Runs the rules that need only this document, and applies the resolutions of its gaps. */
export function judgeDocument(prepared: Prepared, policy: Policy, rules = LOCAL_RULES): Judged {
  const { upgraded, fixed, changes, moves } = prepared;
  const uploadedNull = (path: string): boolean =>
    valueAt(upgraded, path) === null && !changes.some(({ pointer }) => isWithin(path, pointer));
  const survey = surveyMerged(fixed, uploadedNull, policy);
  const found = check(rules, survey, prepared, policy);

  const gaps = found.filter(({ level, rule }) => level === "gap" && policy.levels[rule] !== "muted");
  const converted = placeBlocks(partParagraphs(settleGaps(survey.document, gaps, policy), changes), prepared);
  const { document, findings: caused, originOf, kept } = arrangeBlocks(converted, prepared);
  const changed = document !== survey.document;
  const settled = changed ? surveyMerged(document, (path) => uploadedNull(originOf(path)), policy) : survey;
  const withPointer = (finding: Finding): Finding => ({
    ...finding,
    pointer: pointerOf(finding.path, moves),
  });
  const current = changed
    ? reconcile(found, check(FAULT_RULES, settled, prepared, policy), caused, {
        fixed: survey.document,
        settled,
        originOf,
      }).map(withPointer)
    : found;
  const findings = caused.length === 0 ? current : current.concat(caused.map(withPointer));
  const unarranged = document === converted.document ? undefined : converted;
  return {
    settled,
    unsettled: survey.document,
    unarranged,
    coverage: survey.coverage,
    findings,
    originOf,
    kept,
  };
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
