import type { Rule } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";

export const conflictingId: Rule = {
  id: "conflicting-id",
  level: "error",
  title: "Id that belongs to another article",
  help: "A later batch may bring an article again, as a new revision. But when its legacy id differs, it is another article that happens to have the same id, and must not replace the first.",
  good: [{ title: "The id is new, or comes with the same legacy id", set: {} }],
  bad: [
    {
      title: "Another batch has the id, with another legacy id",
      set: {},
      given: { standing: "conflict" },
      at: "/id",
    },
  ],
  checkSet({ analysis, identity }, report) {
    if (identity.standing !== "conflict" || identity.overArticle) return;
    report({
      path: "/id",
      sample: analysis.id,
      message: `The id ${quote(analysis.id)} is known from another batch (${identity.rival}), but here its legacy id is ${quote(analysis.legacyId ?? "")}. These look like two articles, and one would replace the other. Exclude this one, or have it exported with an id of its own.`,
    });
  },
};
