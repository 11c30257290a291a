import { offerRemoval } from "@/lib/core/fixes/offers";
import { isEmpty } from "@/lib/core/format/presence";
import type { Rule } from "@/lib/core/rules/rule";

const at = "/metadata";

export const stubMetadata: Rule = {
  id: "stub-metadata",
  level: "warning",
  title: "Metadata on a stub",
  help: "A document without content is a stub: its objects migrate, but it makes no article, so its metadata is dropped. Dates and bylines suggest that the content was lost on export.",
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
        "This document has metadata but no content. It is a stub, which makes no article, so the metadata will be dropped. If it was meant to be an article, have it exported again.",
      fixes: [offerRemoval("It is a stub: drop the metadata", { path: at, value: metadata })],
    });
  },
};
