import { DOCUMENT_KIND, REVISION } from "@/lib/core/format/vocabulary";
import type { Rule } from "@/lib/core/rules/rule";

const HEADING = [
  { name: "document", noun: "kind", value: DOCUMENT_KIND },
  { name: "revision", noun: "revision", value: REVISION },
];

export const missingHeading: Rule = {
  id: "missing-heading",
  level: "note",
  title: "Export format not named",
  help: "A document need not name its kind or its revision. What is sent always has both.",
  good: [{ title: "Both are given", set: {} }],
  bad: [
    { title: "No revision", set: { "/revision": undefined }, at: "/revision" },
    { title: "A stub with only an id", set: { "": { id: "ferry" } }, at: ["/document", "/revision"] },
  ],
  check({ document }, report) {
    for (const { name, noun, value } of HEADING) {
      if ((document[name] ?? null) !== null) continue;
      report({
        path: `/${name}`,
        message: `The document does not name its ${noun}. It will be sent as “${value}”; nothing needs doing.`,
      });
    }
  },
};
