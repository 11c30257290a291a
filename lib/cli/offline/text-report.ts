import { styleText } from "node:util";
import type { Level } from "@/lib/core/model/types";
import { printable } from "@/lib/cli/printable";
import type { FileLine } from "@/lib/core/format/reader/types";
import { excerpt } from "@/lib/core/format/reader/wording";
import { counted } from "@/lib/server/platform/base/wording";
import type { Checked, Written } from "./check-files";
import { groupCauses, LEVELS, type CauseGroup } from "./group-causes";
import type { SiteReport } from "./site-check";

export interface TextOptions {
  /** How many places to show for each cause. */
  examples: number;
  notes: boolean;
  colour: boolean;
  width: number;
}

type Style = "red" | "yellow" | "magenta" | "cyan" | "green" | "bold" | "dim";

const COLOURS: Record<Level, Style> = { error: "red", warning: "yellow", gap: "magenta", note: "cyan" };
const READING_NOTES_SHOWN = 10;

const PAGE_RULES = ["page-without-article", "broken-page"];

const WHY_NO_PAGE = {
  not_saved: "whose page is not in the saved site",
  no_address: "with no address (see --page-url), and no page of the same title or text",
  broken_page: "whose page could not be read",
  other_content: "whose address shows something else",
} as const;

function* comparison({ articles, compared, matching, outcomes }: SiteReport): Generator<string> {
  yield `${compared.toLocaleString("en")} of ${counted(articles, "article")} were compared with their page, and ${matching.toLocaleString("en")} match.\n`;
  for (const [reason, words] of Object.entries(WHY_NO_PAGE)) {
    const count = outcomes[reason as keyof typeof WHY_NO_PAGE];
    if (count) yield `  Not compared: ${counted(count, "article")} ${words}.\n`;
  }
}

const where = ({ file, line }: FileLine): string => printable(`${file}:${line}`);

const LEFT_OUT_SHOWN = 10;

function* conversion(
  { file, written, changed, settled, leftOut }: Written,
  examples: number,
): Generator<string> {
  if (written === null) return yield `${printable(file)} was not written.\n`;
  const byReason = new Map(leftOut.map(({ reason }): [string, Written["leftOut"]] => [reason, []]));
  for (const record of leftOut) byReason.get(record.reason)?.push(record);
  if (leftOut.length > 0) yield `Left out ${counted(leftOut.length, "record")}:\n`;
  for (const [reason, records] of byReason) {
    yield `  ${printable(reason)}: ${records.length.toLocaleString("en")}\n`;
    const shown = records.slice(0, Math.max(examples, LEFT_OUT_SHOWN));
    for (const record of shown)
      yield `    ${where(record)}${record.id === null ? "" : `  ${printable(excerpt(record.id))}`}\n`;
    if (shown.length < records.length)
      yield `    and ${(records.length - shown.length).toLocaleString("en")} more (--examples all shows them)\n`;
  }
  if (changed + settled > 0)
    yield `Fixed ${counted(changed, "document")}, and used resolutions for ${counted(settled, "gap")}.\n`;
  yield `Wrote ${counted(written, "document")} to ${printable(file)}.\n`;
}

/** The report for people, grouped by cause. It ends with the totals, which are what stays on the screen. */
export function* textReport(checked: Checked, options: TextOptions): Generator<string> {
  const paint = (style: Style, text: string): string =>
    options.colour ? styleText(style, text, { validateStream: false }) : text;
  const detail = (text: string): string =>
    wrap(printable(text.replace(/\s+/g, " ")), options.width, "      ");
  const heading = (level: Level, title: string): string =>
    `${paint(COLOURS[level], level)}  ${paint("bold", printable(title))}`;

  function* reading(): Generator<string> {
    const refusals = checked.remarks.filter((remark) => remark.type === "refused");
    // A conversion gives the account at the end, with all else that it left out.
    const later = (checked.output && checked.account) ?? [];
    const notes = checked.remarks.flatMap((remark) =>
      remark.type === "note" && !later.includes(remark.message) ? remark : [],
    );
    const shown = options.notes ? notes : notes.slice(0, READING_NOTES_SHOWN);
    if (refusals.length) yield `${heading("error", "Files that could not be read, or not to their end")}\n`;
    for (const refusal of refusals) yield `    ${where(refusal)}\n${detail(refusal.reason)}`;
    if (refusals.length) yield "\n";
    if (notes.length) yield `${heading("note", "Guessed or skipped in reading")}\n`;
    for (const note of shown) yield `    ${where(note)}\n${detail(note.message)}`;
    if (shown.length < notes.length) yield more(notes.length - shown.length);
    if (notes.length) yield "\n";
  }

  function* cause({ level, rule, title, records, findings, examples, fix }: CauseGroup): Generator<string> {
    const reach = counted(
      records,
      PAGE_RULES.includes(rule) ? "page" : examples[0]?.id === null ? "record" : "document",
    );
    const times = findings > records ? `, ${counted(findings, "finding")}` : "";
    yield `${heading(level, title)}  ${reach}${times}  ${paint("dim", rule)}\n`;
    for (const [n, { fileLine, id, finding }] of examples.entries()) {
      const within = printable([id && excerpt(id), excerpt(finding.pointer, 120)].filter(Boolean).join("  "));
      yield `    ${where(fileLine)}${within && `  ${paint("dim", within)}`}\n`;
      // The message is given once, except for unreadable records, where each has a reason of its own.
      const explained = n === 0 || id === null || !finding.sample;
      if (explained) yield detail(finding.message);
      // A paragraph's first words only name the place. They do not show the fault.
      const said = finding.message.replace(/^The (?:paragraph|quote) “.*?”/s, "");
      const quoted = explained && id !== null && said.includes("“");
      if (finding.sample && !quoted)
        yield `      ${paint("dim", `> ${printable(excerpt(finding.sample, 100))}`)}\n`;
    }
    if (examples.length && records > examples.length) yield more(records - examples.length);
    if (fix)
      yield `    ${paint("green", fix.safe ? "Safe fix" : "Fix")} in the console: ${printable(fix.label)}\n`;
    if (examples.length) yield "\n";
  }

  const more = (number: number): string => `    ${paint("dim", `and ${number.toLocaleString("en")} more`)}\n`;

  function* totals(groups: CauseGroup[]): Generator<string> {
    const { documents, articles, stubs, unreadable } = checked.summary;
    const broken = unreadable ? ` ${counted(unreadable, "record")} could not be read.` : "";
    yield `Checked ${counted(documents, "document")}: ${counted(articles, "article")} and ${counted(stubs, "stub")}.${broken}\n`;
    if (checked.site) yield* comparison(checked.site);
    for (const level of LEVELS) {
      const causes = groups.filter((group) => group.level === level);
      const findings = causes.reduce((sum, group) => sum + group.findings, 0);
      const hint = level === "note" && !options.notes ? " (--notes shows them)" : "";
      if (findings)
        yield `${paint(COLOURS[level], counted(findings, level))} from ${counted(causes.length, "cause")}${hint}\n`;
    }
    const refused = checked.remarks.filter(({ type }) => type === "refused").length;
    if (refused) yield `${paint("red", counted(refused, "file"))} could not be read in full.\n`;
    else if (groups[0]?.level !== "error") yield `${paint("green", "No errors.")}\n`;
  }

  const groups = groupCauses(checked.records, options.examples);
  yield* reading();
  for (const group of groups) if (group.level !== "note" || options.notes) yield* cause(group);
  yield* totals(groups);
  if (!checked.output) return;
  yield "\n";
  for (const sentence of checked.account ?? []) yield wrap(printable(sentence), options.width, "");
  yield* conversion(checked.output, options.examples);
}

function wrap(text: string, width: number, indent: string): string {
  const lines = [""];
  for (const word of text.split(" ")) {
    const line = lines.pop() ?? "";
    if (line && indent.length + line.length + word.length >= width) lines.push(line, word);
    else lines.push(line ? `${line} ${word}` : word);
  }
  return lines.map((line) => `${indent}${line}\n`).join("");
}
