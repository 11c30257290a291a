import { excerpt } from "@/lib/core/fixes/show-value";
import type { Rule } from "@/lib/core/rules/rule";
import { reportMarkup } from "./report-markup";

const TEXT = "/content/body/0/html";

export const markupElement: Rule = {
  id: "markup-element",
  level: "gap",
  title: "Tags outside the profile",
  help: "The target profile lists the tags that Graf.ly takes in titles and in running text. Any other tag is a gap, grouped with those that serve the same purpose. Dropping a tag keeps the text inside it.",
  good: [
    {
      title: "Tags that the profile allows",
      set: { [TEXT]: "<h2>Times</h2><p>At <strong>ten</strong>.<br>Sharp.</p>" },
    },
    { title: "Markup that is shown as text", set: { [TEXT]: "Write <code>&lt;div&gt;</code> for a box." } },
  ],
  bad: [
    {
      title: "A font tag",
      set: { [TEXT]: '<font color="red">Cancelled</font>' },
      at: TEXT,
      cause: "markup-element:font",
    },
    {
      title: "A definition list, with its terms",
      set: { [TEXT]: "<dl><dt>Fare</dt><dd>Two euros</dd></dl>" },
      at: TEXT,
      cause: "markup-element:dl",
    },
    {
      title: "A line break in a title",
      set: { "/content/title": "Night ferry<br>returns" },
      at: "/content/title",
      cause: "markup-element:title:br",
    },
  ],
  check: (context, report) =>
    reportMarkup(
      "markup-element",
      context,
      report,
      ({ element }) => `the tag <${excerpt(element?.name ?? "", 0, 40)}>, which Graf.ly does not take there.`,
    ),
};
