import { otherArticle } from "@/lib/core/rules/example-article";
import type { Rule } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";

export const sharedLegacyId: Rule = {
  id: "shared-legacy-id",
  level: "note",
  title: "Legacy id shared with another article",
  help: "Two different articles have one legacy id. This is usual when an archive comes from several sites, which each count from 1. Both articles are sent.",
  good: [{ title: "Another legacy id", set: {}, before: [{ ...otherArticle("live"), legacy_id: "4822" }] }],
  bad: [
    {
      title: "Another article has the legacy id",
      set: {},
      before: [{ ...otherArticle("live"), legacy_id: "4821" }],
      at: "/legacy_id",
    },
  ],
  checkSet({ analysis, identity: { sharesLegacyIdWith } }, report) {
    if (sharesLegacyIdWith === undefined) return;
    report({
      path: "/legacy_id",
      sample: analysis.legacyId,
      message: `A different article, ${quote(sharesLegacyIdWith)}, has the same legacy id. Both are sent; nothing needs doing.`,
    });
  },
};
