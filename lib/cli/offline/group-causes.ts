import type { Finding, FixOffer, Level } from "@/lib/core/model/types";
import type { CheckedRecord } from "./check-files";

export const LEVELS: Level[] = ["error", "warning", "gap", "note"];

export interface CauseGroup {
  level: Level;
  rule: string;
  title: string;
  records: number;
  findings: number;
  /** The first finding in each of the first few records. */
  examples: (Omit<CheckedRecord, "findings"> & { finding: Finding })[];
  fix: FixOffer | undefined;
}

/** Groups findings by cause. The most serious level comes first, then the cause with most records. */
export function groupCauses(records: Iterable<CheckedRecord>, examples: number): CauseGroup[] {
  const groups = new Map<string, CauseGroup>();
  for (const { fileLine, id, findings } of records) {
    const counted = new Set<CauseGroup>();
    for (const finding of findings) {
      const { level, rule, cause, causeTitle: title } = finding;
      const key = `${level} ${cause}`;
      const group = groups.get(key) ?? {
        level,
        rule,
        title,
        records: 0,
        findings: 0,
        examples: [],
        fix: undefined,
      };
      groups.set(key, group);
      group.findings++;
      group.fix ??= finding.fixes?.[0];
      if (counted.has(group)) continue;
      counted.add(group);
      if (group.records++ < examples) group.examples.push({ fileLine, id, finding });
    }
  }
  return [...groups.values()].sort(
    (a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) || b.records - a.records,
  );
}
