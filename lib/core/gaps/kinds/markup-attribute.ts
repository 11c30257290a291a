import { excerpt } from "@/lib/core/fixes/show-value";
import { DROP, KEEP, PASS } from "@/lib/core/model/resolutions";
import type { CauseName } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";
import type { GapDefinition } from "./gap-definition";

const TEXT = "/content/body/0/html";

/** Attributes are grouped by what they are for, since editors and word processors invent names without end. */
const PURPOSES: [RegExp, CauseName][] = [
  [
    /^(style|v?align|(bg)?color|background|face|size|width|height|border|clear|[hv]space|noshade|nowrap|compact)$/,
    { key: "style", title: "Inline styles" },
  ],
  [/^class$/, { key: "class", title: "CSS classes" }],
  [/^(id|name)$/, { key: "anchor", title: "Anchors (id, name)" }],
  [/^dir$/, { key: "dir", title: "Text direction (dir)" }],
  [/^(start|reversed|value)$/, { key: "numbering", title: "List numbering (start, reversed)" }],
  [
    /^(aria-.*|role|tabindex|accesskey)$/,
    { key: "accessibility", title: "Accessibility attributes (aria-…, role)" },
  ],
  [
    /^(data-.*|xmlns(:.*)?|item(prop|scope|type|id|ref)|about|property|typeof|resource|vocab|prefix|content|cite|datetime)$/,
    { key: "data", title: "Data for machines (data-…, RDFa, microdata)" },
  ],
];

const OTHER = { key: "other", title: "Other attributes" };

/** Attributes that only style. The others carry meaning, such as anchors that other pages may link to. */
const DECORATION = ["style", "class", "data", "other"];

export const markupAttribute: GapDefinition<"attribute"> = {
  id: "markup-attribute",
  title: "Formatting details that Graf.ly does not take",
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
  find: {
    attribute({ name }) {
      // Event handlers have a warning instead.
      if (/^on[a-z]+$/.test(name)) return;
      return PURPOSES.find(([pattern]) => pattern.test(name))?.[1] ?? OTHER;
    },
  },
  describe: ({ element, attribute }) =>
    `a formatting detail that Graf.ly does not take (${quote(attribute?.name ?? "")} on <${excerpt(element?.name ?? "", 0, 40)}>).`,
  mappings: () => [],
  drop: {
    effect: "The attribute is left out; its tag and text stay.",
    declares: [],
    convert: { attribute: () => ({ written: "" }) },
  },
  recommend: (key) => (key === "numbering" ? PASS : DECORATION.includes(key) ? DROP : KEEP),
};
