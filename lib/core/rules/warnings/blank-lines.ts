import { hasBlankLines } from "@/lib/core/fixes/blank-lines";
import { findEscapedMarkup } from "@/lib/core/fixes/escaped-markup";
import { offerRepair, recommended } from "@/lib/core/fixes/offers";
import { isCodeSample } from "@/lib/core/rules/code-samples";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";
const marks = (text: string, marked: string) => ({ set: { [at]: text }, at, fixed: { [at]: marked } });

export const blankLines: Rule = {
  id: "blank-lines",
  level: "warning",
  title: "Paragraphs that would run together",
  help: "WordPress and many older systems store paragraphs as blank lines, and make real paragraphs when they show the page. Without that step, the text runs together. The fix makes the paragraphs.",
  good: [
    {
      title: "Between paragraphs that have their tags",
      set: { [at]: "<p>One.</p>\n\n<p>Two.</p>\n\nThree." },
    },
    { title: "In code", set: { [at]: "<code>one\n\ntwo</code>" } },
    { title: "In the middle of a sentence", set: { [at]: "The ferry\n\n  <b>sails</b> at nine.\n\n" } },
    { title: "Beside line breaks", set: { [at]: "One.<br>\n\nTwo." } },
  ],
  bad: [
    { title: "Two paragraphs", ...marks("One.\r\n\r\nTwo.", "<p>One.</p><p>Two.</p>") },
    {
      title: "In a quotation",
      ...marks("<blockquote>One.\n\nTwo.</blockquote>", "<blockquote>One.<br><br>Two.</blockquote>"),
    },
    { title: "Without capitals", ...marks("row\n\nsail", "<p>row</p><p>sail</p>") },
    { title: "Verses", ...marks("Row,\nrow.\n\nSail.", "<p>Row,<br>row.</p><p>Sail.</p>") },
    {
      title: "Before a list",
      ...marks("One.\n\nTwo:\n<ul><li>A</ul>", "<p>One.</p><p>Two:</p><ul><li>A</ul>"),
    },
  ],
  check({ html }, report) {
    for (const entry of html) {
      const { path, value, field, inventory } = entry;
      if (field.kind !== "text" || !hasBlankLines(value, inventory)) continue;
      // Escaped markup is repaired first, as it may have paragraphs of its own.
      if (findEscapedMarkup(value)) continue;
      if (isCodeSample(entry, html) && !/\[\/|```/.test(value)) continue;
      report({
        path,
        sample: value,
        message: `${capital(fieldName(entry))} holds paragraphs with only blank lines between them. In Graf.ly they would run together. Make paragraphs of them.`,
        fixes: [recommended(offerRepair("mark-paragraphs", "Make paragraphs of them", false, entry))],
      });
    }
  },
};
