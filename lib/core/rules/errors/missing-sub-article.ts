import { offerToRemove, offerToRepoint } from "@/lib/core/fixes/reference-offers";
import { idOfKey } from "@/lib/core/format/keys";
import { otherArticle, subArticle } from "@/lib/core/rules/example-article";
import type { Rule } from "@/lib/core/rules/rule";
import { objectName } from "@/lib/core/rules/wording";

const set = { "/content/body/2": subArticle("live") };
const at = "/content/body/2/article/id";

export const missingSubArticle: Rule = {
  id: "missing-sub-article",
  level: "error",
  title: "Missing sub-article",
  help: "An article that is shown inside another must be uploaded too, with its text. It may come later in the batch, since Galley sends such articles first.",
  good: [
    { title: "It comes earlier", set, before: [otherArticle("live")] },
    { title: "It comes later", set, after: [otherArticle("live")] },
  ],
  bad: [
    { title: "It is unknown", set, at, fixed: { "/content/body/2": null } },
    { title: "It is a stub", set, before: [{ id: "live" }], at, cause: "missing-sub-article:stub" },
  ],
  checkSet({ analysis, set }, report) {
    for (const reference of analysis.references) {
      const [key = ""] = reference.keys;
      if (reference.role !== "sub-article" || key === analysis.key) continue;
      const known = set.article(key);
      if (known && !known.stub) continue;
      report({
        path: reference.path,
        cause: known && { key: "stub", title: "Sub-article that has no text" },
        sample: idOfKey(key),
        message: `The text includes ${objectName({ key })}, which ${known ? "was exported without its text (a stub)" : "is not in any upload"}, so Graf.ly would have nothing to show. Choose another, remove it, or have that article uploaded.`,
        fixes: [offerToRemove(reference), offerToRepoint(reference)],
      });
    }
  },
};
