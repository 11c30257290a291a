import { RULES } from "./rule-list";
import { repeatedRecord } from "@/lib/core/rules/notes/repeated-record";
import { inheritFaults } from "./inherit-faults";
import { objectPathOf } from "./references";
import { resolveReferences } from "./resolve-references";
import { runRules } from "@/lib/core/rules/run-rules";
import type {
  Analysis,
  Definition,
  Finding,
  Identity,
  Policy,
  CheckResult,
  SetLookup,
} from "@/lib/core/model/types";

const SET_RULES = RULES.filter((rule) => rule.checkSet);

/** Adds to a document's own findings those that depend on the rest of the set. */
export function link(analysis: Analysis, identity: Identity, set: SetLookup, policy: Policy): CheckResult {
  const context = resolveReferences(analysis, identity, set, policy);
  // Whatever is wrong with a repeat has been said of the record that it repeats.
  const repeat = identity.standing === "repeat";
  const ofSet = runRules(repeat ? [repeatedRecord] : SET_RULES, analysis.moves, (rule, report) =>
    rule.checkSet?.(context, report),
  );
  const findings = repeat
    ? ofSet
    : outside(context.unsent, analysis.findings).concat(ofSet, inheritFaults(context));
  return { findings: atLevels(findings, policy), needs: context.needs };
}

function outside(definitions: Definition[], findings: Finding[]): Finding[] {
  if (definitions.length === 0 || findings.length === 0) return findings;
  const paths = new Set<string | undefined>(definitions.map(({ path }) => path));
  // An upgrade is noted once for the whole document, wherever its first step fell.
  return findings.filter(({ path, rule }) => rule === "older-dialect" || !paths.has(objectPathOf(path)));
}

function atLevels(findings: Finding[], { levels }: Policy): Finding[] {
  if (findings.every(({ rule }) => levels[rule] === undefined)) return findings;
  return findings.flatMap((finding) => {
    const level = levels[finding.rule];
    if (level === undefined || finding.level === "error") return [finding];
    if (level === "muted") return [];
    // Another document's gap stays a note here, whatever it has become there.
    return [finding.ownerId === undefined ? { ...finding, level } : finding];
  });
}
