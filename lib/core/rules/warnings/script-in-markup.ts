import { offerRepair } from "@/lib/core/fixes/offers";
import { findScriptAttributes, isHandler } from "@/lib/core/fixes/script-attributes";
import { excerpt } from "@/lib/core/fixes/show-value";
import { names } from "@/lib/core/html/elements";
import type { HtmlAttribute } from "@/lib/core/html/inventory";
import { isCodeSample } from "@/lib/core/rules/code-samples";
import type { Rule } from "@/lib/core/rules/rule";
import type { HtmlEntry } from "@/lib/core/rules/survey";
import { capital, fieldName } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";

const WIDGETS = names("script form button input select textarea object embed iframe map");

/** A script link, a handler that opens an address, and the handlers of a widget are content, which a resolution converts. */
function onlyDecorates({ inventory }: HtmlEntry): boolean {
  const opensAddress = ({ value }: HtmlAttribute): boolean =>
    /(?:open|location|popup)[^"']*["'][^"']*[./]/i.test(value);
  return (
    findScriptAttributes(inventory).every((attribute) => isHandler(attribute) && !opensAddress(attribute)) &&
    !inventory.elements.some(({ name }) => WIDGETS.has(name))
  );
}

export const scriptInMarkup: Rule = {
  id: "script-in-markup",
  level: "warning",
  title: "Hidden code that would run for readers",
  help: "Some text carries a small program (a script) that runs when a reader clicks or loads it. It relied on the legacy site at best, and is an attack at worst. An infographic is free to use scripts.",
  good: [
    { title: "Words about scripts", set: { [at]: "Never type javascript:alert(1) or onclick=x." } },
    {
      title: "In an infographic",
      set: { "/objects/media/1": { type: "infographic", id: "map", html: '<p onclick="zoom()">Map</p>' } },
    },
  ],
  bad: [
    {
      title: "An event handler",
      set: { [at]: '<a href="https://example.org" onClick="track()">Read</a>' },
      at,
      fixed: { [at]: '<a href="https://example.org">Read</a>' },
    },
    {
      title: "A javascript: link",
      set: { [at]: '<a href="javascript:print()">Print</a>' },
      at,
      also: ["dead-link"],
      fixed: { [at]: "<a>Print</a>" },
    },
    {
      title: "A disguised one",
      set: { [at]: '<a href=" JaVa&#9;Script&colon;print()">Print</a>' },
      at,
      also: ["dead-link"],
    },
    { title: "In a title", set: { "/content/title": "<b onmouseover=x()>Ferry</b>" }, at: "/content/title" },
  ],
  check({ html }, report) {
    for (const entry of html) {
      const [first] = findScriptAttributes(entry.inventory);
      if (!first) continue;
      const recommended = onlyDecorates(entry) && !isCodeSample(entry, html);
      const found = isHandler(first) ? "a hidden script" : "a link that runs a script";
      report({
        path: entry.path,
        sample: excerpt(entry.value, first.start),
        message: `${capital(fieldName(entry))} has ${found}. It would run in readers’ browsers on the new site. Remove it; the words stay.`,
        fixes: [
          {
            ...offerRepair("strip-scripts", "Remove the scripts", false, entry),
            recommended,
          },
        ],
      });
    }
  },
};
