import { runRules } from "@/lib/core/rules/run-rules";
import type { Finding } from "@/lib/core/model/types";
import type { Rule } from "@/lib/core/rules/rule";

/** An error about a gap, at the gap's path, with a cause of its own for each gap. */
export function settlingError(rule: Rule, gap: Finding, title: string, message: string): Finding[] {
  const { path, sample, cause } = gap;
  return runRules([rule], undefined, (_, report) =>
    report({ path, message, sample, cause: { key: cause, title } }),
  );
}
