import type { Rule } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";

const stub = { "": { id: "ferry", objects: { authors: [{ id: "desk", name: "City desk" }] } } };

export const stubOverArticle: Rule = {
  id: "stub-over-article",
  level: "error",
  title: "Stub with the id of an article",
  help: "A later batch has a stub under the id of an earlier article. If the stub replaced the article, the article would never be sent. So the article stays, and the stub is blocked until a person decides.",
  good: [{ title: "A stub with an id of its own", set: stub }],
  bad: [
    {
      title: "An earlier batch has an article with the id",
      set: stub,
      given: { standing: "conflict", identity: { overArticle: true } },
      at: "/id",
    },
  ],
  checkSet({ analysis, identity }, report) {
    if (!identity.overArticle) return;
    report({
      path: "/id",
      sample: analysis.id,
      message: `This stub has no content, but its id ${quote(analysis.id)} belongs to an article (${identity.rival}). Exclude the stub to keep the article, or say that the stub replaces it.`,
    });
  },
};
