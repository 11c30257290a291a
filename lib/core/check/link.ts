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
import { isAccepted } from "@/lib/core/fixes/accept";

const SET_RULES = RULES.filter((rule) => rule.checkSet);

/** Adds to a document's own findings those that depend on the rest of the set. */
export function link(analysis: Analysis, identity: Identity, set: SetLookup, policy: Policy): CheckResult {
  const context = Object.assign(resolveReferences(analysis, identity.documentId, set, policy), {
    analysis,
    identity,
  });
  // An exact repeat gets no findings of its own: the first copy already has them.
  const repeat = identity.standing === "repeat";
  const ofSet = runRules(repeat ? [repeatedRecord] : SET_RULES, analysis.moves, (rule, report) =>
    rule.checkSet?.(context, report),
  );
  const findings = repeat
    ? ofSet
    : outside(context.unsent, analysis.findings).concat(ofSet.map(inMarkup), inheritFaults(context));
  const { accepted } = analysis;
  const open = accepted ? findings.filter((finding) => !isAccepted(accepted, finding)) : findings;
  return { findings: atLevels(open, policy), needs: context.needs };
}

/** A medium that a resolution made has no fields in the upload to point at or to fix, only the markup that it came from. */
function inMarkup(finding: Finding): Finding {
  const markup =
    objectPathOf(finding.path) && /^\/content\/body\/\d+\/html(?=\/images\/)/.exec(finding.pointer)?.[0];
  if (!markup) return finding;
  const { fixes: _fixes, ...rest } = finding;
  return { ...rest, pointer: markup };
}

function outside(definitions: Definition[], findings: Finding[]): Finding[] {
  if (definitions.length === 0 || findings.length === 0) return findings;
  const paths = new Set<string | undefined>(definitions.map(({ path }) => path));
  // An upgrade is noted once for the whole document, however many fields it changed.
  return findings.filter(({ path, rule }) => rule === "older-dialect" || !paths.has(objectPathOf(path)));
}

function atLevels(findings: Finding[], { levels }: Policy): Finding[] {
  if (findings.every(({ rule }) => levels[rule] === undefined)) return findings;
  return findings.flatMap((finding) => {
    const level = levels[finding.rule];
    if (level === undefined || finding.level === "error") return [finding];
    if (level === "muted") return [];
    // A gap in another document's object is only a note here, whatever level the policy gives it.
    return [finding.ownerId === undefined ? { ...finding, level } : finding];
  });
}
