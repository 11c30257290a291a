import type { Level } from "@/lib/core/model/types";
import { printable } from "@/lib/cli/printable";
import type { Checked } from "./check-files";

interface ReportedFinding {
  rule: string;
  level: Level;
  articleId: string | null;
  pointer: string;
  message: string;
  file: string;
  line: number;
}

function* findingsOf({ remarks, records }: Checked): Generator<ReportedFinding> {
  for (const remark of remarks) {
    const { file, line } = remark;
    const whole = { articleId: null, pointer: "" };
    yield remark.type === "note"
      ? { rule: "file-note", level: "note", ...whole, message: remark.message, file, line }
      : { rule: "unreadable-file", level: "error", ...whole, message: remark.reason, file, line };
  }
  for (const { fileLine, id, findings } of records) {
    for (const { rule, level, pointer, message } of findings) {
      yield { rule, level, articleId: id, pointer, message, file: fileLine.file, line: fileLine.line };
    }
  }
}

/** The report for scripts, one finding to a line, in pieces because it may be larger than a string can be. */
export function* jsonReport(checked: Checked): Generator<string> {
  const site = checked.site ? `"site":${JSON.stringify(checked.site)},` : "";
  const output = checked.output ? `"output":${printable(JSON.stringify(checked.output))},` : "";
  yield `{"summary":${JSON.stringify(checked.summary)},${site}${output}"findings":[`;
  let separator = "\n";
  for (const finding of findingsOf(checked)) {
    yield separator + printable(JSON.stringify(finding));
    separator = ",\n";
  }
  yield "\n]}\n";
}
