import { exampleArticle, otherArticle } from "@/lib/core/rules/example-article";
import type { Rule } from "@/lib/core/rules/rule";

export const repeatedRecord: Rule = {
  id: "repeated-record",
  level: "note",
  title: "Record repeated exactly",
  help: "The same document appears twice in one batch, as happens when exports overlap. It is reviewed and sent once.",
  good: [{ title: "Two documents", set: {}, before: [otherArticle("fares")] }],
  bad: [
    { title: "The same document again", set: {}, before: [exampleArticle()], at: "/id" },
    {
      title: "Its faults are reported once",
      set: { "": { id: "ferry", hidden: "no" } },
      before: [{ hidden: "no", id: "ferry" }],
      at: "/id",
    },
  ],
  checkSet({ identity }, report) {
    if (identity.standing !== "repeat") return;
    report({
      path: "/id",
      message: `This record repeats an earlier one exactly (${identity.rival}). It is sent once; nothing needs doing.`,
    });
  },
};
