import { excerpt, stretch, tagAround } from "@/lib/core/fixes/show-value";
import type { Json } from "@/lib/core/format/json";
import { asObject, asText } from "@/lib/core/format/json";
import { idOfKey, typeOfKey } from "@/lib/core/format/keys";
import { plainText } from "@/lib/core/html/plain-text";
import type { Entry, Part } from "./survey";

export const quote = (text: string, at = 0): string => `“${excerpt(text, at, 70)}”`;

/** Enough markup to hold a quotation's words, without parsing all of a long text. */
const AROUND = 600;

/** The words around a place in some markup, as readers see them. A place inside a tag has none, so the tag is quoted. */
export function quoteWords(html: string, at = 0): string {
  if (tagAround(html, at)) return quote(html, at);
  const near = Math.max(0, at - AROUND);
  const start = tagAround(html, near)?.end ?? near;
  const words = plainText(html.slice(start, at + AROUND));
  if (words === "") return quote(html, at);
  const place = plainText(html.slice(start, at)).length;
  // A few whole words on each side, or a fixed length in a script that has no spaces.
  const from = Math.max(place - 30, words.lastIndexOf(" ", place - 14) + 1);
  const to = Math.min(place + 40, `${words} `.indexOf(" ", Math.min(place + 20, words.length)));
  return `“${stretch(words, from, to)}”`;
}

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** "a, b and c", cut short after a few. */
export function listed(words: readonly string[], joiner = "and"): string {
  const shown = words.length > 5 ? [...words.slice(0, 4), `${words.length - 4} more`] : words;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} ${joiner} ${shown.at(-1)}`;
}

export const typeName = (type: string): string => excerpt(type, 0, 40).replaceAll("_", " ");

export const withArticle = (noun: string): string => `${/^[aeio]/i.test(noun) ? "an" : "a"} ${noun}`;

/** "image", "author", "system tag". */
export const nounOfKey = (key: string): string => typeName(typeOfKey(key));

/** "the author “City desk”", by its label where it has one. */
export const objectName = ({ key, label }: { key: string; label?: string }): string =>
  `the ${nounOfKey(key)} ${quote(label || idOfKey(key))}`;

/** People count from one. */
const ordinal = (path: string): number => Number(path.slice(path.lastIndexOf("/") + 1)) + 1;

const BLOCK_NOUNS = new Map([
  ["paragraph", "paragraph"],
  ["quote", "quote"],
  ["media", "picture or video"],
  ["article", "sub-article"],
]);

export const blockNoun = (type: string): string => BLOCK_NOUNS.get(type) ?? "part";

const FORMATTING = new Map(
  Object.entries({
    "a link": "a",
    "bold type": "b strong",
    "italic type": "i em",
    underlining: "u",
    "a list": "ul ol",
    "a list item": "li",
    "a heading": "h1 h2 h3 h4 h5 h6",
    "a paragraph": "p",
    "a quotation": "blockquote q",
    "a table": "table",
  }).flatMap(([name, tags]) => tags.split(" ").map((tag) => [tag, name])),
);

/** What an HTML tag does, as an editor would say it. */
export const formattingName = (tag: string): string => FORMATTING.get(tag) ?? `formatting (<${tag}>)`;

const OPENING_LENGTH = 32;

/** Blocks have no numbers on the page, so one is named by its first words, or by what it shows. */
function blockName({ type, value }: Part): string {
  if (type === "media") {
    const shown = asText(asObject(value.media).type);
    return `the ${shown ? typeName(shown) : blockNoun(type)} in the text`;
  }
  const noun = blockNoun(type ?? "");
  const words = plainText(asText(value.html).slice(0, AROUND));
  if (words === "")
    return noun === "paragraph" || noun === "quote" ? `this ${noun}` : `this ${noun} of the text`;
  if (words.length <= OPENING_LENGTH) return `the ${noun} ${quote(words)}`;
  const space = words.lastIndexOf(" ", OPENING_LENGTH);
  const opening = words.slice(0, space > OPENING_LENGTH / 2 ? space : OPENING_LENGTH);
  return `the ${noun} ${quote(`${opening.replace(/[\ud800-\udbff.,;:]$/, "")}…`)}`;
}

const OBJECT_NOUNS = { author: "author", medium: "picture or video", taxonomy: "category or tag" };
const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];

/** "the second byline". */
function nth(noun: string, path: string): string {
  const word = ORDINALS[ordinal(path) - 1];
  return word ? `the ${word} ${noun}` : `${noun} ${ordinal(path)}`;
}

export function partName(part: Part): string {
  const { kind, path, value, type, parent } = part;
  const within = parent?.kind === "author" || parent?.kind === "medium" ? partName(parent) : "";
  switch (kind) {
    case "hero":
      return "the hero";
    case "block":
      return blockName(part);
    case "sub-article":
      return "the sub-article in the text";
    case "body-medium":
      return `the ${type ? typeName(type) : blockNoun("media")} in the text`;
    case "byline":
      return nth("name in the byline", path);
    case "related":
      return nth("related item", path);
    case "term":
      return `${nth("category or tag", path)} of ${within || "the article"}`;
    case "social":
      return `${nth("social link", path)} of ${within}`;
    case "author":
    case "medium":
    case "taxonomy": {
      const name = asText(value.name) || asText(value.id);
      return name
        ? `the ${type ? typeName(type) : OBJECT_NOUNS[kind]} ${quote(name)}`
        : `${nth(OBJECT_NOUNS[kind], path)} that this document brings`;
    }
    default:
      return "the article";
  }
}

/** "the title", "the caption of the image “quay”", "item 2 in the credits of …". */
export function fieldName({ path, field, part }: Omit<Entry, "value">): string {
  const owner = partName(part);
  if (part.kind === "block" && field.name === "html") return owner;
  const whole = owner === "the article" ? `the ${field.label}` : `the ${field.label} of ${owner}`;
  return field.list && !path.endsWith(field.name) ? `${nth("item", path)} in ${whole}` : whole;
}

/** What a JSON value is, to someone who does not read JSON. */
export function kindOfValue(value: Json | undefined): string {
  if (value === null || value === undefined) return "nothing";
  if (Array.isArray(value)) return "a list";
  if (typeof value === "number") return Number.isInteger(value) ? "a number" : "a fraction";
  if (typeof value === "boolean") return "true or false";
  return typeof value === "string" ? "text" : "a group of fields";
}
