import { excerpt, printable, showValue } from "@/lib/core/fixes/show-value";
import { pointerOf, type Moves } from "@/lib/core/format/upgrade/upgrade-log";
import type { Observation, Report, Rule } from "./rule";
import { bounded } from "./bounded";
import type { Finding } from "@/lib/core/model/types";
import { withCause } from "@/lib/core/fixes/accept";

const CAUSE_LENGTH = 300;

function toFinding(
  rule: Rule,
  { path, message, cause, sample, count, fixes }: Observation,
  moves?: Moves,
): Finding {
  const finding: Finding = {
    rule: rule.id,
    level: rule.level,
    cause: cause?.key ? bounded(`${rule.id}:${cause.key}`, CAUSE_LENGTH) : rule.id,
    causeTitle: cause ? excerpt(cause.title) : rule.title,
    pointer: pointerOf(path, moves),
    path,
    message: printable(message),
  };
  if (sample !== undefined) finding.sample = showValue(sample, 240);
  if (count !== undefined) finding.count = count;
  if (fixes?.length) finding.fixes = fixes.map((offer) => withCause(offer, finding.cause));
  return finding;
}

/** Runs one check of each rule, and makes findings of what they report. */
export function runRules(
  rules: readonly Rule[],
  moves: Moves | undefined,
  run: (rule: Rule, report: Report) => void,
): Finding[] {
  const findings: Finding[] = [];
  let current: Rule;
  const report: Report = (observation) => findings.push(toFinding(current, observation, moves));
  for (current of rules) run(current, report);
  return findings;
}
