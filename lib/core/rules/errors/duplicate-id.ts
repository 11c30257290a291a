import { exampleArticle, otherArticle, subArticle } from "@/lib/core/rules/example-article";
import type { Rule } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";

export const duplicateId: Rule = {
  id: "duplicate-id",
  level: "error",
  title: "Id used twice in one batch",
  help: "Two different documents of one batch have the same id. The first keeps it and the later one is blocked. To replace an article, upload its corrected export as a new batch.",
  good: [
    { title: "Ids that differ in case", set: {}, before: [otherArticle("Ferry")] },
    { title: "The very same document twice", set: {}, before: [exampleArticle()] },
  ],
  bad: [
    { title: "Another article has the id", set: {}, before: [otherArticle("ferry")], at: "/id" },
    {
      title: "The later one embeds the first",
      set: { "/content/body/2": subArticle("ferry") },
      before: [otherArticle("ferry")],
      at: "/id",
    },
  ],
  checkSet({ analysis, identity }, report) {
    if (identity.standing !== "duplicate") return;
    report({
      path: "/id",
      sample: analysis.id,
      message: `The id ${quote(analysis.id)} already belongs to a different document in this batch (${identity.rival}), and Graf.ly can hold only one of them. Exclude this one, or have it exported with an id of its own.`,
    });
  },
};
