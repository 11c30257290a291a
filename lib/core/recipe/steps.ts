import type { Within } from "@/lib/core/advice/plan-replacement";
import type { Replacement } from "@/lib/core/fixes/replacement";

/** The parts of a list's filter that hold for a batch which nobody has reviewed yet. */
export interface StepFilter {
  kind?: "article" | "stub" | "unreadable" | "any";
  novelty?: "new" | "changed" | "unchanged";
  cause?: string;
  author?: string;
  taxonomy?: string;
  uses?: string;
  from?: string;
  to?: string;
  year?: number;
}

export type ReplacementStep = Replacement & {
  type: "replacement";
  label?: string;
  within: Within;
  filter: StepFilter;
};

/** A `fix` takes its offer from every finding of the cause. `advice` takes it only where Galley recommends it. */
export type Step =
  | { type: "fix"; label?: string; cause: string; kind: string; answer?: string }
  | { type: "advice"; label?: string; cause: string; kind: string }
  | { type: "safe-fixes"; label?: string }
  | ReplacementStep;

/** Equal for two steps that do the same. */
export function stepKey(step: Step): string {
  if (step.type === "safe-fixes") return step.type;
  if (step.type !== "replacement")
    return JSON.stringify([step.type, step.cause, step.kind, step.type === "fix" ? step.answer : null]);
  const { find, replace, within, pattern, matchCase, filter } = step;
  const parts = Object.entries(filter).filter(([, value]) => value);
  return JSON.stringify([find, replace, within, pattern, matchCase, parts.sort()]);
}

export function describeStep(step: Step): string {
  if (step.label) return step.label;
  if (step.type === "safe-fixes") return "All safe fixes";
  return step.type === "replacement"
    ? `Replace “${step.find}” with “${step.replace}” in ${step.within}`
    : `${step.cause}: ${step.kind}`;
}
