import { offerValue } from "@/lib/core/fixes/offers";
import { showValue } from "@/lib/core/fixes/show-value";
import { REVISION } from "@/lib/core/format/vocabulary";
import type { Rule } from "@/lib/core/rules/rule";

export const unknownRevision: Rule = {
  id: "unknown-revision",
  level: "error",
  title: "Unknown version of the export format",
  help: "Galley reads revisions “0.10” and “0.9”, written as text. Without its quotation marks, 0.10 becomes the number 0.1.",
  good: [
    { title: "The older revision", set: { "/revision": "0.9" } },
    { title: "No revision at all", set: { "/revision": null } },
  ],
  bad: [
    {
      title: "0.10 written as a number",
      set: { "/revision": 0.1 },
      at: "/revision",
      fixed: { "/revision": "0.10" },
    },
    { title: "0.9 written as a number", set: { "/revision": 0.9 }, at: "/revision" },
    {
      title: "A revision from the future",
      set: { "/revision": "0.11" },
      at: "/revision",
      cause: "unknown-revision:0.11",
    },
  ],
  check({ document: { revision: value = null } }, report) {
    if (value === null || value === REVISION) return;
    const shown = showValue(value, 60);
    const unquoted = value === 0.1 || value === "0.1" || value === 0.9;
    const found = unquoted
      ? `The revision is ${typeof value === "number" ? "the number " : ""}${shown}, which is what “${value === 0.9 ? "0.9" : REVISION}” becomes when it is written without quotation marks (unquoted).`
      : `The revision is “${shown}”, which is neither “${REVISION}” nor “0.9”, so its fields may mean something else.`;
    const heading = { kind: "set-revision", label: `Set the revision to “${REVISION}”`, safe: unquoted };
    report({
      path: "/revision",
      cause: {
        key: shown,
        title: unquoted ? `Revision written as the number ${shown}` : `Unknown revision “${shown}”`,
      },
      sample: value,
      message: `${found} Graf.ly would not recognise it. ${unquoted ? "Set" : "If the article looks right, set"} it to “${REVISION}”.`,
      fixes: [offerValue(heading, { path: "/revision", value }, REVISION)],
    });
  },
};
