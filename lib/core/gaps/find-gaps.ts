import { runRules } from "@/lib/core/rules/run-rules";
import type { Finding, Policy } from "@/lib/core/model/types";
import type { JsonObject } from "@/lib/core/format/json";
import { GAP_RULES } from "./gap-rules";
import { surveyDocument } from "@/lib/core/rules/survey-document";

/** The gaps of a document that a resolution has reshaped. */
export function findGaps(document: JsonObject, policy: Policy): Finding[] {
  const context = { ...surveyDocument(document, () => false), policy, upgrades: [] };
  const rules = GAP_RULES.filter(({ id }) => policy.levels[id] !== "muted");
  return runRules(rules, undefined, (rule, report) => rule.check?.(context, report));
}
