import type { Rule } from "@/lib/core/rules/rule";
import { reportMarkup } from "./report-markup";

const TEXT = "/content/body/0/html";

export const table: Rule = {
  id: "table",
  level: "gap",
  title: "Tables",
  help: "The target profile has no tables in text. A table is one finding, whatever it holds. It can become an infographic, which keeps its HTML as it is.",
  good: [{ title: "A list", set: { [TEXT]: "<ul><li>Friday, 22:00</li><li>Saturday, 23:00</li></ul>" } }],
  bad: [
    {
      title: "A table with styled cells",
      set: {
        [TEXT]: '<table border="1"><tr><td style="color:red">Friday</td><td>22:00</td></tr></table>',
      },
      at: TEXT,
      cause: "table",
    },
  ],
  check: (context, report) =>
    reportMarkup(
      "table",
      context,
      report,
      () => "a table. Graf.ly has no tables in text, so its columns may be lost.",
    ),
};
