import { offerRemoval } from "@/lib/core/fixes/offers";
import { isAbsent } from "@/lib/core/format/presence";
import type { Rule } from "@/lib/core/rules/rule";
import { blockNoun, capital, withArticle } from "@/lib/core/rules/wording";

const NEEDS = new Map([
  ["paragraph", "html"],
  ["quote", "html"],
  ["media", "media"],
  ["article", "article"],
]);

export const incompleteBlock: Rule = {
  id: "incomplete-block",
  level: "error",
  title: "Part of the text that is missing",
  help: "The export has a place for a paragraph, a quote, a picture or a sub-article, but nothing in it. Something was probably lost on export.",
  good: [{ title: "A quote without a speaker", set: { "/content/body/1/author_names": undefined } }],
  bad: [
    {
      title: "A paragraph without text",
      set: { "/content/body/0/html": null },
      at: "/content/body/0/html",
      fixed: { "/content/body/0": null },
    },
    {
      title: "A media block without a medium",
      set: { "/content/body/2": { type: "media", media: [] } },
      at: "/content/body/2/media",
      cause: "incomplete-block:media",
    },
    {
      title: "A media block with a blank id",
      set: { "/content/body/2": { type: "media", media: { type: "image", id: "" } } },
      at: "/content/body/2/media",
    },
    {
      title: "An article block without a sub-article",
      set: { "/content/body/2": { type: "article" } },
      at: "/content/body/2/article",
    },
  ],
  check({ parts }, report) {
    for (const part of parts) {
      const { kind, type, path, value, shape } = part;
      if (kind !== "block" || type === null) continue;
      const field = shape.fields.get(NEEDS.get(type) ?? "");
      if (!field || !isAbsent(field, value[field.name])) continue;
      report({
        path: `${path}/${field.name}`,
        cause: { key: type, title: `${capital(blockNoun(type))} with nothing in it` },
        sample: value,
        message: `The export has a place for ${withArticle(blockNoun(type))} here, but nothing in it to show. See on the legacy site whether something was lost; if not, take it out.`,
        fixes: [offerRemoval("Take it out of the article", part)],
      });
    }
  },
};
