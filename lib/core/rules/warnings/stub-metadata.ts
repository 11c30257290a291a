import { offerRemoval } from "@/lib/core/fixes/offers";
import { isEmpty } from "@/lib/core/format/presence";
import type { Rule } from "@/lib/core/rules/rule";

const at = "/metadata";

export const stubMetadata: Rule = {
  id: "stub-metadata",
  level: "warning",
  title: "Dates or bylines without an article",
  help: "A document with no title and no text is a stub. Its authors, pictures and tags go to Graf.ly, but it makes no article, so its dates and bylines are dropped. That it has them suggests that its text was lost on export.",
  good: [
    { title: "A stub with only objects", set: { "/content": undefined, [at]: undefined } },
    { title: "Empty metadata", set: { "/content": [], [at]: { published: null, authors: [] } } },
  ],
  bad: [
    {
      title: "Dates and bylines, but no content",
      set: { "/content": undefined },
      at,
      fixed: { [at]: undefined },
    },
    {
      title: "Its faults do not matter",
      set: { "/content": null, [at]: { published: "today", authors: [{ id: "gone" }] } },
      at,
    },
  ],
  check({ stub, document: { metadata } }, report) {
    if (!stub || isEmpty(metadata)) return;
    report({
      path: at,
      sample: metadata,
      message:
        "This document has details such as dates or bylines, but no title or text. It makes no article (it is a stub), so those details will be dropped. If it was meant to be an article, have it exported again.",
      fixes: [offerRemoval("It is no article: drop the details", { path: at, value: metadata })],
    });
  },
};
