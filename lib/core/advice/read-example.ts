import { judgeDocument } from "@/lib/core/check/judge-document";
import { prepare, type SourceRecord } from "@/lib/core/check/stages";
import type { Change, Finding, Policy } from "@/lib/core/model/types";
import type { Contrast } from "./contrast-lines";
import { contrastReadings } from "./contrast-readings";

interface Setting {
  changes: readonly Change[];
  policy: Policy;
}

const errorsOf = (findings: Finding[]): string[] =>
  findings.flatMap(({ level, message }) => (level === "error" ? [message] : []));

/** One record before and after a proposal, around `path`, with the errors that the proposal would bring. */
export function readExample(
  record: SourceRecord,
  now: Setting,
  proposed: Setting,
  path: string,
): Contrast & { errors: string[] } {
  const from = judgeDocument(prepare(record, now.changes), now.policy);
  const to = judgeDocument(prepare(record, proposed.changes), proposed.policy);
  const known = errorsOf(from.findings);
  const errors = [...new Set(errorsOf(to.findings))].filter((message) => !known.includes(message));
  return { ...contrastReadings(from, to, path), errors };
}
