import { offerRemoval, offerValue } from "@/lib/core/fixes/offers";
import { SUB_ARTICLE_TYPES } from "@/lib/core/format/vocabulary";
import { otherArticle, subArticle } from "@/lib/core/rules/example-article";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, partName, quote } from "@/lib/core/rules/wording";

const [LIVE] = SUB_ARTICLE_TYPES;
const embedding = { "/content/body/2": subArticle("live") };
const before = [otherArticle("live")];

export const subArticleType: Rule = {
  id: "sub-article-type",
  level: "error",
  title: "Sub-article that is not live coverage",
  help: "The only type of article that may stand inside another is “live”. The format rules out all others.",
  good: [{ title: "A live sub-article", set: embedding, before }],
  bad: [
    {
      title: "Another type",
      set: { ...embedding, "/content/body/2/article/type": "opinion" },
      before,
      at: "/content/body/2/article/type",
      fixed: { "/content/body/2/article/type": "live" },
    },
    {
      title: "No type",
      set: { ...embedding, "/content/body/2/article/type": undefined },
      before,
      at: "/content/body/2/article/type",
    },
  ],
  check({ parts }, report) {
    for (const part of parts) {
      const { kind, type, path, value, parent } = part;
      if (kind !== "sub-article" || type === LIVE || typeof (value.type ?? "") !== "string") continue;
      const target = { path: `${path}/type`, value: value.type };
      report({
        path: target.path,
        sample: value,
        message: `${capital(partName(part))} ${type === null ? "has no type" : `is of type ${quote(type)}`}, and Graf.ly embeds only “${LIVE}” articles. Mark it as live if that is what it is, or take it out.`,
        fixes: [
          offerValue({ kind: "mark", label: "Mark it as live", safe: false }, target, LIVE),
          offerRemoval("Take it out of the article", parent ?? part),
        ],
      });
    }
  },
};
