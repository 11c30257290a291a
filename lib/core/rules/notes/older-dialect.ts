import type { UpgradeKind } from "@/lib/core/format/upgrade/upgrade-log";
import { REVISION } from "@/lib/core/format/vocabulary";
import type { Rule } from "@/lib/core/rules/rule";

const DONE: Record<UpgradeKind, string> = {
  revision: `the revision became ${REVISION}`,
  "integer-ids": "ids that were numbers became text",
  "taxonomy-lists": "the lists of categories, tags, labels and genres became one list of taxonomies",
  slugs: "slugs lost their leading “/” or “#”",
  classes: "classes lost their leading dot",
  social: "authors’ user names and addresses became social links",
  "author-names": "“authors” became “author_names”",
  "google-plus": "“google+” became “google_plus”",
};

export const olderDialect: Rule = {
  id: "older-dialect",
  level: "note",
  title: "Older export format, upgraded",
  help: "Documents in revision 0.9 or in the early form of 0.10 are upgraded as they are read. Findings still point into the document as it was uploaded.",
  good: [{ title: "Today’s revision", set: {} }],
  bad: [
    {
      title: "Revision 0.9",
      set: {
        "/revision": "0.9",
        "/metadata/taxonomies": undefined,
        "/metadata/tags": [7],
        "/objects/tags": [{ id: 7, name: "Sea", slug: "#sea" }],
      },
      at: "/revision",
    },
    { title: "A number as an id", set: { "/legacy_id": 4821 }, at: "/legacy_id" },
    {
      title: "“authors” on a quote",
      set: { "/content/body/1": { type: "quote", html: "Yes.", authors: ["A sailor"] } },
      at: "/content/body/1/authors",
    },
  ],
  check({ upgrades }, report) {
    const [first] = upgrades;
    if (!first) return;
    const done = [...new Set(upgrades.map(({ kind }) => DONE[kind]))];
    report({
      path: first.path,
      message: `The document is in an older version of the export format, and was upgraded: ${done.join("; ")}. Nothing needs doing.`,
    });
  },
};
