import type { Change } from "@/lib/core/model/types";
import { balanceMarkup } from "@/lib/core/fixes/balance-markup";
import { isHtmlTag } from "@/lib/core/fixes/html-tags";
import { offerRepair } from "@/lib/core/fixes/offers";
import { excerpt } from "@/lib/core/fixes/show-value";
import { LIMITS } from "@/lib/core/format/limits";
import { UNSEEN } from "@/lib/core/html/elements";
import type { MarkupProblem } from "@/lib/core/html/inventory";
import { isCodeSample } from "@/lib/core/rules/code-samples";
import type { Rule } from "@/lib/core/rules/rule";
import type { HtmlEntry } from "@/lib/core/rules/survey";
import { capital, fieldName, formattingName } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";
const mends = (html: string, mended: string) => ({ set: { [at]: html }, at, fixed: { [at]: mended } });

function describe({ kind, name }: MarkupProblem): string {
  const tag = excerpt(name, 0, 30);
  if (kind === "cut-off") return "stops in the middle of a formatting code";
  if (kind === "stray") return `ends ${formattingName(tag)} that was never started`;
  return kind === "unclosed"
    ? `starts ${formattingName(tag)} and never ends it`
    : `has ${formattingName(tag)} that overlaps the formatting around it`;
}

/** One fault: a text, and the later blocks that close what it left open. */
interface Fault {
  entry: HtmlEntry;
  problem: MarkupProblem;
  sequels: Change[];
}

/** Those that say something of their text. A wrapper is not worth opening again, and a link needs its address. */
const CARRIED = new Set(
  "b strong i em u s strike del ins sub sup code pre blockquote ul ol small cite".split(" "),
);

/** A word in angle brackets is never closed either, but that is reported as markup outside the profile. */
const matters = ({ kind, name }: MarkupProblem): boolean =>
  kind === "cut-off" || kind === "stray" || isHtmlTag(name);

/** Mending must not hide that text was cut off, nor bring out what an open tag hid in the blocks after it. */
function losesNothing({ entry, problem }: Fault, mended: string): boolean {
  if (problem.kind === "cut-off")
    return mended.length > entry.value.length && mended.includes("&lt;", problem.start);
  return entry.inventory.problems.every(
    ({ name, start, end }) =>
      !UNSEEN.has(name) && !/\shidden\b|display:\s*none|line-through/i.test(entry.value.slice(start, end)),
  );
}

function faultsOf(entries: HtmlEntry[]): Fault[] {
  const faults: Fault[] = [];
  let spill: { fault: Fault; open: string[] } | undefined;
  for (const entry of entries) {
    const { inventory, part, path } = entry;
    const problems =
      inventory.problems.length === 0 || inventory.tooDeep ? [] : inventory.problems.filter(matters);
    const problem = problems.find(({ kind }) => kind === "cut-off") ?? problems[0];
    if (!problem) continue;
    const named = (kind: MarkupProblem["kind"]): string[] =>
      problems.filter((p) => p.kind === kind).map(({ name }) => name);
    const { open = [], fault: earlier } = (part.kind === "block" && spill) || {};
    const closes = (name: string): boolean =>
      open.includes(name) || (name === "li" && open.some((tag) => /^[uo]l$/.test(tag)));
    const continues = earlier && problem.kind === "stray" && closes(problem.name);
    const fault = continues ? earlier : { entry, problem, sequels: [] };
    if (continues) {
      const value = open.map((name) => (CARRIED.has(name) ? `<${name}>` : "")).join("");
      fault.sequels.push({ pointer: path, op: "balance-markup", value });
    } else faults.push(fault);
    const stillOpen = continues ? [...open] : [];
    for (const name of named("stray"))
      if (stillOpen.includes(name)) stillOpen.splice(stillOpen.lastIndexOf(name), 1);
    if (part.kind === "block")
      spill = { fault, open: stillOpen.concat(named("unclosed")).slice(0, LIMITS.htmlDepth) };
  }
  return faults;
}

export const brokenMarkup: Rule = {
  id: "broken-markup",
  level: "warning",
  title: "Broken formatting",
  help: "Formatting that is cut off or never ended can spill its bold or its link over the rest of the page. It may also mean that the text itself was cut short.",
  good: [
    { title: "End tags that HTML lets one leave out", set: { [at]: "<ul><li>One<li>Two<br></ul>" } },
    { title: "Comparisons", set: { [at]: "Fares are < 5 and delays > 3; we <3 it." } },
  ],
  bad: [
    { title: "Never closed", ...mends("A <b>bold <i>plan", "A <b>bold <i>plan</i></b>") },
    { title: "Wrongly nested", ...mends("<b>A <i>bold</b> plan</i>", "<b>A <i>bold</i></b> plan") },
    { title: "Closed but never opened", ...mends("A plan</em>.", "A plan.") },
    {
      title: "Running over two blocks",
      set: { [at]: "<em>One", "/content/body/1/html": "two</em>." },
      at,
      fixed: { [at]: "<em>One</em>", "/content/body/1/html": "<em>two</em>." },
    },
    {
      title: "A list cut into blocks",
      set: {
        "/content/body": ["<ul><li>One", "</li><li>Two", "</li></ul>Ends."].map((html) => ({
          type: "paragraph",
          html,
        })),
      },
      at,
      fixed: { "/content/body/1/html": "<ul><li>Two</ul>", "/content/body/2/html": "Ends." },
    },
    { title: "Cut off within a tag", ...mends('<b>See <a href="https://exam', "<b>See </b>") },
    {
      title: "A “less than” that swallows the rest",
      ...mends("If x<y then we sail.", "If x&lt;y then we sail."),
    },
  ],
  check({ html }, report) {
    for (const fault of faultsOf(html)) {
      const { entry, problem, sequels } = fault;
      // Tags between code shortcodes are the code itself.
      const isCode = isCodeSample(entry, html) && !/^(?:pre|code)$/.test(problem.name);
      const recommended = !isCode && losesNothing(fault, balanceMarkup(entry.value));
      const fix = offerRepair("balance-markup", "Mend the formatting", false, entry);
      const found =
        sequels.length > 0 ? "starts formatting that runs on into later paragraphs" : describe(problem);
      report({
        path: entry.path,
        sample: excerpt(entry.value, problem.start),
        message: `${capital(fieldName(entry))} ${found}. That can upset the rest of the page. Check that no text is missing, and mend the formatting.`,
        fixes: [{ ...fix, recommended, changes: fix.changes.concat(sequels) }],
      });
    }
  },
};
