import { runRules } from "@/lib/rules/run-rules";
import type { Finding, Policy } from "@/lib/model/types";
import type { JsonObject } from "@/lib/format/json";
import { GAP_RULES } from "@/lib/rules/gap-rules";
import { surveyDocument } from "@/lib/rules/survey-document";

/** The gaps of a document that a resolution has reshaped. */
export function findGaps(document: JsonObject, policy: Policy): Finding[] {
  const context = { ...surveyDocument(document, () => false), policy, upgrades: [] };
  const rules = GAP_RULES.filter(({ id }) => policy.levels[id] !== "muted");
  return runRules(rules, undefined, (rule, report) => rule.check?.(context, report));
}
