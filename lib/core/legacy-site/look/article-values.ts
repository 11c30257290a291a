import { asList, asObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { authorKey, fold, mediumKey, taxonomyKey } from "@/lib/core/format/keys";
import { isTooFine } from "@/lib/core/format/timestamps";
import { plainText } from "@/lib/core/html/plain-text";
import { savedUrlOf } from "@/lib/core/html/sanitise-saved";
import { pictureName } from "@/lib/core/legacy-site/pages/address";
import { lettersOf } from "./page-index";
import { itemsOf, textOf, traitsOf } from "./traits";

/** A document, and the objects that it reaches, by key. */
export interface Article {
  document: JsonObject;
  objects: Record<string, JsonObject>;
}

export interface PictureValue {
  file: string;
  /** The ways in which a site may have put its title and description together, longest first. */
  captions: string[];
  credit: string;
}

export type BlockValue =
  | { kind: "paragraph" | "quote"; letters: string; credit: string; plain: boolean }
  | ({ kind: "picture" } & PictureValue)
  | { kind: "other" };

/** What to look for in an article's page, as plain text. */
export interface ArticleValues {
  title: string;
  alternateTitle: string;
  description: string;
  hero: PictureValue | undefined;
  authors: string[];
  terms: { type: string; name: string }[];
  /** In milliseconds. */
  published: number | undefined;
  updated: number | undefined;
  blocks: BlockValue[];
  traits: string[];
  /** How the site's classes may name this article's taxonomies and authors, and the trait that each stands for. */
  slugs: [slug: string, trait: string][];
  ids: string[];
}

/** Equal for every size of one picture, whether the address is the export's or that of the saved copy. */
export const fileOf = (url: string): string => pictureName(savedUrlOf(url) ?? url);

function pictureOf({ objects }: Article, reference: Json | undefined): PictureValue | undefined {
  const { type, id } = asObject(reference);
  const medium = objects[mediumKey(textOf(type), textOf(id))];
  if (type !== "image" || !medium) return undefined;
  const [title, description] = [plainText(textOf(medium.title)), plainText(textOf(medium.description))];
  const authors = asList(medium.author_ids).map((author) => objects[authorKey(textOf(author))]?.name);
  return {
    file: fileOf(textOf(medium.url)),
    captions: [...new Set([`${title} ${description}`.trim(), description, title])].filter(Boolean),
    credit: [...authors, ...asList(medium.author_names)].map(textOf).join(" "),
  };
}

/** Some exports put many paragraphs into one block, parted by blank lines or by their own tags. */
function oneByOne(block: JsonObject): JsonObject[] {
  const html = textOf(block.html);
  if (block.type !== "paragraph" || /<(div|section|table|blockquote|pre|figure)\b/i.test(html))
    return [block];
  const parts = html.split(/\n\s*\n|<\/?p>/i).filter((part) => part.trim() !== "");
  return parts.map((part) => ({ type: "paragraph", html: part }));
}

function blockOf(article: Article, { type, html, media, author_names }: JsonObject): BlockValue {
  if (type === "paragraph" || type === "quote") {
    return {
      kind: type,
      letters: lettersOf(plainText(textOf(html))),
      credit: asList(author_names).map(textOf).join(" "),
      plain: !/^\s*<|<(p|div|h\d|[uod]l|li|table|blockquote|pre)\b/i.test(textOf(html)),
    };
  }
  const picture = type === "media" ? pictureOf(article, media) : undefined;
  return picture ? { kind: "picture", ...picture } : { kind: "other" };
}

export function valuesOf(article: Article): ArticleValues {
  const { document, objects } = article;
  const [content, metadata] = [asObject(document.content), asObject(document.metadata)];
  const authors = itemsOf(metadata.authors).map(({ id }) => authorKey(textOf(id)));
  const terms = itemsOf(metadata.taxonomies).map(({ type, id }) => ({
    type: textOf(type),
    key: taxonomyKey(textOf(type), textOf(id)),
  }));
  const nameOf = (key: string): string => textOf(objects[key]?.name).trim();
  const slugsOf = (key: string): string[] =>
    [objects[key]?.slug, objects[key]?.css_class, nameOf(key)]
      .map((text) => fold(textOf(text)).replace(/[^\p{L}\p{N}]+/gu, "-"))
      .filter(Boolean);
  const moment = (value: Json | undefined): number | undefined =>
    typeof value === "number" && !isTooFine(value) ? value * 1000 : undefined;
  return {
    title: plainText(textOf(content.title)),
    alternateTitle: plainText(textOf(content.alternate_title)),
    description: plainText(textOf(content.description)),
    hero: pictureOf(article, content.hero),
    authors: authors.map(nameOf).filter(Boolean),
    terms: terms
      .map(({ type, key }) => ({ type, name: nameOf(key) }))
      .filter(({ type, name }) => name !== "" && type !== "system_tag"),
    published: moment(metadata.published),
    updated: moment(metadata.updated),
    blocks: itemsOf(content.body)
      .flatMap(oneByOne)
      .map((block) => blockOf(article, block)),
    traits: traitsOf(document),
    slugs: [...terms.map(({ key }) => key), ...authors].flatMap((key) =>
      slugsOf(key).map((slug): [string, string] => [slug, key]),
    ),
    ids: [document.legacy_id, document.id].map(textOf).filter(Boolean),
  };
}
