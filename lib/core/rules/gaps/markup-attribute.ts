import { excerpt } from "@/lib/core/fixes/show-value";
import type { Rule } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";
import { reportMarkup } from "./report-markup";

const TEXT = "/content/body/0/html";

export const markupAttribute: Rule = {
  id: "markup-attribute",
  level: "gap",
  title: "Attributes outside the profile",
  help: "The target profile lists the attributes that Graf.ly takes. Others are grouped by what they are for: inline styles, classes, anchors, data. Those of a tag that is itself a gap are not reported again.",
  good: [
    {
      title: "A link’s usual attributes",
      set: { [TEXT]: '<a href="https://example.org/" title="Home" rel="nofollow">Timetable</a>' },
    },
  ],
  bad: [
    {
      title: "Inline styles, old and new",
      set: { [TEXT]: '<p align="center"><span style="color:red">Cancelled</span></p>' },
      at: TEXT,
      cause: "markup-attribute:style",
    },
    {
      title: "What an editing tool left behind",
      set: { [TEXT]: '<span data-mce-mark="1" data-id="7">Friday</span>' },
      at: TEXT,
      cause: "markup-attribute:data",
    },
  ],
  check: (context, report) =>
    reportMarkup(
      "markup-attribute",
      context,
      report,
      ({ element, attribute }) =>
        `a <${excerpt(element?.name ?? "", 0, 40)}> tag with the attribute ${quote(attribute?.name ?? "")}, which Graf.ly does not take.`,
    ),
};
