import { offerRepair } from "@/lib/fixes/offers";
import { excerpt } from "@/lib/fixes/show-value";
import type { MarkupProblem } from "@/lib/html/inventory";
import type { Rule } from "@/lib/rules/rule";
import { capital, placeOf, quote } from "@/lib/rules/wording";

const at = "/content/body/0/html";
const mends = (html: string, mended: string) => ({ set: { [at]: html }, at, fixed: { [at]: mended } });

function describe({ kind, name }: MarkupProblem): string {
  const tag = excerpt(name, 0, 30);
  if (kind === "cut-off") return "stops in the middle of a tag";
  if (kind === "stray") return `closes a <${tag}> that is not open`;
  return kind === "unclosed"
    ? `opens a <${tag}> and never closes it`
    : `has a <${tag}> that overlaps the tag around it`;
}

export const brokenMarkup: Rule = {
  id: "broken-markup",
  level: "warning",
  title: "Markup that is cut off or wrongly nested",
  help: "A tag that is cut off, left open or closed in the wrong order can spill its bold or its link over the rest of the page. It may also mean that the text itself was cut short.",
  good: [
    { title: "End tags that HTML lets one leave out", set: { [at]: "<ul><li>One<li>Two<br></ul>" } },
    { title: "Comparisons", set: { [at]: "Fares are < 5 and delays > 3; we <3 it." } },
  ],
  bad: [
    { title: "Never closed", ...mends("A <b>bold <i>plan", "A <b>bold <i>plan</i></b>") },
    { title: "Wrongly nested", ...mends("<b>A <i>bold</b> plan</i>", "<b>A <i>bold</i></b> plan") },
    { title: "Closed but never opened", ...mends("A plan</em>.", "A plan.") },
    { title: "Cut off within a tag", ...mends('<b>See <a href="https://exam', "<b>See </b>") },
    {
      title: "A “less than” that swallows the rest",
      ...mends("If x<y then we sail.", "If x&lt;y then we sail."),
    },
  ],
  check({ html }, report) {
    for (const entry of html) {
      const { problems, tooDeep } = entry.inventory;
      const first = problems.find(({ kind }) => kind === "cut-off") ?? problems[0];
      if (!first || tooDeep) continue;
      report({
        path: entry.path,
        sample: excerpt(entry.value, first.start),
        message: `${capital(placeOf(entry))} ${describe(first)}: ${quote(entry.value, first.start)}. That can upset the rest of the page. Check that no text is missing, and mend the markup.`,
        fixes: [offerRepair("balance-markup", "Mend the markup", false, entry)],
      });
    }
  },
};
