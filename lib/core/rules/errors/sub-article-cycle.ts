import { offerToRemove, offerToRepoint } from "@/lib/core/fixes/reference-offers";
import { idOfKey } from "@/lib/core/format/keys";
import { otherArticle, subArticle } from "@/lib/core/rules/example-article";
import type { Rule, SetContext } from "@/lib/core/rules/rule";
import { listed, quote } from "@/lib/core/rules/wording";

const set = { "/content/body/2": subArticle("live") };
const at = "/content/body/2/article/id";

/** The shortest way from one article down to another through sub-articles, both ends included. */
function routeBetween(from: string, to: string, set: SetContext["set"]): string[] | null {
  const cameFrom = new Map<string, string | null>([[from, null]]);
  for (const key of cameFrom.keys()) {
    if (key === to) {
      const route: string[] = [];
      for (let step: string | null = key; step !== null; step = cameFrom.get(step) ?? null) route.push(step);
      return route.reverse();
    }
    for (const next of set.article(key)?.embeds ?? []) if (!cameFrom.has(next)) cameFrom.set(next, key);
  }
  return null;
}

export const subArticleCycle: Rule = {
  id: "sub-article-cycle",
  level: "error",
  title: "Article that contains itself",
  help: "An article cannot embed itself, directly or through its sub-articles: the page would never end, and none of them could be sent first.",
  good: [
    {
      title: "Two sub-articles embed a third",
      set: { ...set, "/content/body/3": subArticle("late") },
      before: [
        otherArticle("note"),
        otherArticle("live", subArticle("note")),
        otherArticle("late", subArticle("note")),
      ],
    },
  ],
  bad: [
    {
      title: "It embeds itself",
      set: { "/content/body/2": subArticle("ferry") },
      at,
      fixed: { "/content/body/2": null },
    },
    { title: "Its sub-article embeds it", set, before: [otherArticle("live", subArticle("ferry"))], at },
    {
      title: "A circle of three",
      set,
      after: [otherArticle("live", subArticle("late")), otherArticle("late", subArticle("ferry"))],
      at,
    },
  ],
  checkSet({ analysis, identity, set }, report) {
    // The id is another record's, so a way back to it is not a way back to this one.
    if (identity.standing === "duplicate" || identity.standing === "conflict") return;
    for (const reference of analysis.references) {
      if (reference.role !== "sub-article") continue;
      const [key = ""] = reference.keys;
      const between = routeBetween(key, analysis.key, set)?.slice(0, -1);
      if (!between) continue;
      const through =
        between.length > 0 ? `, by way of ${listed(between.map((step) => quote(idOfKey(step))))}` : "";
      report({
        path: reference.path,
        sample: idOfKey(key),
        message: `This article embeds itself${through}, so its page would never end. Take the sub-article out, or choose the one that was meant.`,
        fixes: [offerToRemove(reference), offerToRepoint(reference)],
      });
    }
  },
};
