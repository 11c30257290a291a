import type { FixOffer } from "@/lib/core/model/types";
import { offerRemoval, offerValue, recommended } from "@/lib/core/fixes/offers";
import { asText, type Json } from "@/lib/core/format/json";
import { excerpt } from "@/lib/core/fixes/show-value";
import { isEmpty } from "@/lib/core/format/presence";
import { bounded } from "@/lib/core/rules/bounded";
import type { Rule } from "@/lib/core/rules/rule";
import type { Part } from "@/lib/core/rules/survey";
import { capital, partName, quote, withArticle } from "@/lib/core/rules/wording";

const NOUNS = {
  hero: "Hero",
  block: "Part of the text",
  "body-medium": "Picture or video in the text",
  "sub-article": "Sub-article",
  byline: "Byline",
  related: "Related item",
  term: "Category or tag of an article",
  author: "Author",
  medium: "Picture or video",
  taxonomy: "Category or tag",
};

const NAME_FIELDS = ["name", "display_name", "displayName", "full_name", "fullName", "author_name"];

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

/** The id comes from the name, so that the same name in two articles is one author. */
function offerToMakeAuthor({ path, value }: Part, parts: Part[]): FixOffer[] {
  const field = NAME_FIELDS.find((each) => asText(value[each]).trim());
  if (!field) return [];
  const name = asText(value[field]).trim();
  const known = parts.find((part) => part.kind === "author" && part.value.name === name)?.value.id;
  const id = asText(known) || bounded(`galley-${name}`, 200);
  const changes = [
    { pointer: `${path}/id`, op: "set", value: id },
    { pointer: `${path}/${field}`, op: "remove" },
    ...(id === known ? [] : [{ pointer: "/objects/authors", op: "append-once", value: { id, name } }]),
  ];
  const label = "Make an author of that name";
  return [
    recommended({
      kind: "make-author",
      label,
      safe: false,
      changes,
      before: excerpt(name),
      after: `the author ${quote(name)}`,
    }),
  ];
}

function offersFor(part: Part, lacks: string, parts: Part[]): FixOffer[] {
  const removal = offerRemoval("Remove it", part.parent?.kind === "block" ? part.parent : part);
  const type = lacks === "type" ? evidentType(part) : null;
  if (type === null) return [...(part.kind === "byline" ? offerToMakeAuthor(part, parts) : []), removal];
  const heading = { kind: "infer-type", label: "Give it the type that it seems to have", safe: false };
  return [
    recommended(offerValue(heading, { path: `${part.path}/type`, value: part.value.type }, type)),
    removal,
  ];
}

export const unidentifiedPart: Rule = {
  id: "unidentified-part",
  level: "error",
  title: "Part without its id or type",
  help: "Every author, picture, video, category and tag needs an id. Most parts of an article also need a type, such as paragraph or image. Without them Graf.ly cannot tell what is meant.",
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
      title: "A byline with only a name",
      set: { "/metadata/authors/0": { name: "Guest writer" } },
      at: "/metadata/authors/0/id",
      also: ["unknown-field"],
      fixed: { "/objects/authors/1": { id: "galley-Guest writer", name: "Guest writer" } },
    },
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
        fixes: offersFor(part, lacks, parts),
      });
    }
  },
};
