import type { FixOffer } from "@/lib/core/model/types";
import { offerRemoval, offerValue } from "@/lib/core/fixes/offers";
import type { Json } from "@/lib/core/format/json";
import { isEmpty } from "@/lib/core/format/presence";
import type { Rule } from "@/lib/core/rules/rule";
import type { Part } from "@/lib/core/rules/survey";
import { capital, partName, withArticle } from "@/lib/core/rules/wording";

const NOUNS = {
  hero: "Hero",
  block: "Block",
  "body-medium": "Medium in the body",
  "sub-article": "Sub-article",
  byline: "Byline",
  related: "Related item",
  term: "Taxonomy reference",
  author: "Author",
  medium: "Medium",
  taxonomy: "Taxonomy",
};

const isBlank = (value: Json | undefined): boolean => value === undefined || value === null || value === "";

function lacking({ kind, shape, value, foreign }: Part): "id" | "type" | null {
  // A sub-article's type has a rule of its own, and a related item's id is not always needed.
  if (shape.types.length > 0 && kind !== "sub-article" && isBlank(value.type)) return "type";
  if (kind === "block" || kind === "related" || !isBlank(value.id)) return null;
  // A hero of an unknown type may well name its content some other way.
  return foreign && kind !== "medium" && kind !== "taxonomy" ? null : "id";
}

function evidentType({ kind, value }: Part): string | null {
  if (kind === "related") return isEmpty(value.id) && !isEmpty(value.url) ? "link" : null;
  if (kind !== "block") return null;
  if (!isEmpty(value.media)) return "media";
  if (!isEmpty(value.article)) return "article";
  return isEmpty(value.html) ? null : isEmpty(value.author_names) ? "paragraph" : "quote";
}

function offersFor(part: Part, lacks: string): FixOffer[] {
  const removal = offerRemoval("Remove it", part.parent?.kind === "block" ? part.parent : part);
  const type = lacks === "type" ? evidentType(part) : null;
  if (type === null) return [removal];
  const heading = { kind: "infer-type", label: "Give it the type that its fields suggest", safe: false };
  return [offerValue(heading, { path: `${part.path}/type`, value: part.value.type }, type), removal];
}

export const unidentifiedPart: Rule = {
  id: "unidentified-part",
  level: "error",
  title: "Part without its id or type",
  help: "Objects and references need an id, and media, taxonomies, blocks and related items a type. Without them Graf.ly cannot tell what is meant.",
  good: [{ title: "A hero that was left blank", set: { "/content/hero": { type: "", id: "" } } }],
  bad: [
    {
      title: "A block without a type",
      set: { "/content/body/0/type": undefined },
      at: "/content/body/0/type",
      fixed: { "/content/body/0/type": "paragraph" },
    },
    { title: "A hero without an id", set: { "/content/hero/id": undefined }, at: "/content/hero/id" },
    { title: "A hero without a type", set: { "/content/hero/type": null }, at: "/content/hero/type" },
    { title: "A byline without an id", set: { "/metadata/authors/0/id": "" }, at: "/metadata/authors/0/id" },
    {
      title: "An author without an id",
      set: { "/objects/authors/1": { name: "Sports desk" } },
      at: "/objects/authors/1/id",
    },
    {
      title: "A medium without a type",
      set: { "/objects/media/1": { id: "pier" } },
      at: "/objects/media/1/type",
    },
    {
      title: "A sub-article without an id",
      set: { "/content/body/2": { type: "article", article: { type: "live" } } },
      at: "/content/body/2/article/id",
    },
  ],
  check({ parts }, report) {
    for (const part of parts) {
      const lacks = lacking(part);
      if (lacks === null || !(part.kind in NOUNS)) continue;
      report({
        path: `${part.path}/${lacks}`,
        cause: {
          key: `${part.kind}:${lacks}`,
          title: `${NOUNS[part.kind as keyof typeof NOUNS]} without ${withArticle(lacks)}`,
        },
        sample: part.value,
        message: `${capital(partName(part))} has no ${lacks}, so Graf.ly cannot tell what it is. Have the export corrected, or remove it.`,
        fixes: offersFor(part, lacks),
      });
    }
  },
};
