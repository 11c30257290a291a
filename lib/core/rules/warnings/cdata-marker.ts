import { findCdata } from "@/lib/core/fixes/cdata";
import { offerRepair } from "@/lib/core/fixes/offers";
import { excerpt } from "@/lib/core/fixes/show-value";
import { isCodeSample } from "@/lib/core/rules/code-samples";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quote } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";
const repairs = (text: string, repaired: string) => ({ set: { [at]: text }, at, fixed: { [at]: repaired } });

export const cdataMarker: Rule = {
  id: "cdata-marker",
  level: "warning",
  title: "Stray marker left by the export",
  help: "Some exports wrap text in the markers <![CDATA[ and ]]>. If they are left in, the first hides the words after it, and readers see the second.",
  good: [
    { title: "Text about the markers", set: { [at]: "Put it between &lt;![CDATA[ and ]]&gt;" } },
    { title: "Code", set: { [at]: "<code>a[b[0]]&gt;</code>" } },
  ],
  bad: [
    { title: "Around a paragraph", ...repairs("<![CDATA[We <b>sail</b>.]]>", "We <b>sail</b>.") },
    { title: "Turned into a comment", ...repairs("<!--[CDATA[We sail.]]-->", "We sail.") },
    { title: "Escaped", ...repairs("&lt;![CDATA[We sail.]]&gt;", "We sail.") },
    { title: "Only the end", ...repairs("We sail.]]>", "We sail.") },
    {
      title: "In a name",
      set: { "/objects/taxonomies/0/name": "<![CDATA[Local]]>" },
      at: "/objects/taxonomies/0/name",
    },
  ],
  check({ texts, html }, report) {
    for (const entry of texts) {
      const { path, value, field } = entry;
      if (!value.includes("[") && !value.includes("]")) continue;
      const [first] = field.kind === "payload" ? [] : findCdata(value);
      if (!first || isCodeSample(entry, html)) continue;
      report({
        path,
        sample: excerpt(value, first.start),
        message: `${capital(fieldName(entry))} has a marker that the export left behind: ${quote(value, first.start)}. It would show, or hide the words after it. Remove it.`,
        fixes: [offerRepair("strip-cdata", "Remove the markers", true, entry)],
      });
    }
  },
};
