import { excerpt } from "@/lib/core/fixes/show-value";
import type { Json } from "@/lib/core/format/json";
import { asText } from "@/lib/core/format/json";
import { idOfKey, typeOfKey } from "@/lib/core/format/keys";
import type { Entry, Part } from "./survey";

export const quote = (text: string, at = 0): string => `“${excerpt(text, at, 70)}”`;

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

export function partName(part: Part): string {
  const { kind, path, value, type, parent } = part;
  const within =
    parent?.kind === "block" || parent?.kind === "author" || parent?.kind === "medium"
      ? partName(parent)
      : "";
  switch (kind) {
    case "hero":
      return "the hero";
    case "block":
      return `block ${ordinal(path)}`;
    case "sub-article":
      return `the sub-article in ${within}`;
    case "body-medium":
      return `the medium in ${within}`;
    case "byline":
      return `byline ${ordinal(path)}`;
    case "related":
      return `related item ${ordinal(path)}`;
    case "term":
      return `taxonomy ${ordinal(path)} of ${within || "the article"}`;
    case "social":
      return `social link ${ordinal(path)} of ${within}`;
    case "author":
    case "medium":
    case "taxonomy": {
      const name = asText(value.name) || asText(value.id);
      return name
        ? `the ${typeName(type ?? kind)} ${quote(name)}`
        : `${kind} ${ordinal(path)} among the objects`;
    }
    default:
      return "the article";
  }
}

/** "the title", "the caption of the image “quay”", "item 2 in the credits of …". */
export function fieldName({ path, field, part }: Omit<Entry, "value">): string {
  const owner = partName(part);
  const whole = owner === "the article" ? `the ${field.label}` : `the ${field.label} of ${owner}`;
  return field.list && !path.endsWith(field.name) ? `item ${ordinal(path)} in ${whole}` : whole;
}

/** What a JSON value is, to someone who does not read JSON. */
export function kindOfValue(value: Json | undefined): string {
  if (value === null || value === undefined) return "nothing";
  if (Array.isArray(value)) return "a list";
  if (typeof value === "number") return Number.isInteger(value) ? "a number" : "a fraction";
  if (typeof value === "boolean") return "true or false";
  return typeof value === "string" ? "text" : "a group of fields";
}
