import { offerToRemove, offerToRepoint } from "@/lib/core/fixes/reference-offers";
import { idOfKey } from "@/lib/core/format/keys";
import { otherArticle } from "@/lib/core/rules/example-article";
import type { Rule } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";

const article = { "/metadata/related/0": { type: "article", id: "fares" } };
const at = "/metadata/related/0/id";

export const missingRelated: Rule = {
  id: "missing-related",
  level: "warning",
  title: "Missing related item",
  help: "A related article, picture or video that is not in any upload would be a link to nothing. The warning clears by itself when a later batch supplies it.",
  good: [
    { title: "The article comes later", set: article, after: [otherArticle("fares")] },
    { title: "A related image", set: { "/metadata/related/0": { type: "media", id: "quay" } } },
  ],
  bad: [
    {
      title: "An unknown article",
      set: article,
      at,
      cause: "missing-related:article",
      fixed: { "/metadata/related/0": null },
    },
    { title: "An article that is only a stub", set: article, before: [{ id: "fares" }], at },
    {
      title: "An unknown medium",
      set: { "/metadata/related/0": { type: "media", id: "gone" } },
      at,
      cause: "missing-related:medium",
    },
  ],
  checkSet({ references, set }, report) {
    for (const reference of references) {
      const {
        role,
        path,
        targets,
        keys: [key = ""],
      } = reference;
      if ((role !== "related-article" && role !== "related-medium") || targets.length > 0) continue;
      const known = role === "related-article" ? set.article(key) : undefined;
      if (known && !known.stub) continue;
      const noun = role === "related-article" ? "article" : "picture or video";
      report({
        path,
        cause: { key: role === "related-article" ? "article" : "medium", title: `Missing related ${noun}` },
        sample: idOfKey(key),
        message: `The related ${noun} ${quote(idOfKey(key))} is ${known ? "in the export without its text (a stub)" : "not in any upload"}, so the link would lead to nothing. If it is not coming in another batch, remove it or choose another.`,
        fixes: [offerToRemove(reference), offerToRepoint(reference)],
      });
    }
  },
};
