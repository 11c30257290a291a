import { offerValue } from "@/lib/core/fixes/offers";
import { showValue } from "@/lib/core/fixes/show-value";
import { DOCUMENT_KIND } from "@/lib/core/format/vocabulary";
import type { Rule } from "@/lib/core/rules/rule";

export const documentKind: Rule = {
  id: "document-kind",
  level: "error",
  title: "Not marked as an article",
  help: `The only kind of document that the format has is “${DOCUMENT_KIND}”. Graf.ly would not know what to make of another.`,
  good: [{ title: "No kind at all", set: { "/document": undefined } }],
  bad: [
    {
      title: "A page",
      set: { "/document": "migration.page" },
      at: "/document",
      fixed: { "/document": DOCUMENT_KIND },
    },
    { title: "A number", set: { "/document": 1 }, at: "/document" },
  ],
  check({ document: { document: value = null } }, report) {
    if (value === null || value === DOCUMENT_KIND) return;
    const shown = showValue(value, 60);
    report({
      path: "/document",
      cause: { key: shown, title: `Document of the kind “${shown}”` },
      sample: value,
      message: `This document says that it is a “${shown}”, and only a “${DOCUMENT_KIND}” can migrate. If it is an article, mark it as one; if not, exclude it.`,
      fixes: [
        offerValue(
          { kind: "mark", label: "Mark it as an article", safe: false },
          { path: "/document", value },
          DOCUMENT_KIND,
        ),
      ],
    });
  },
};
