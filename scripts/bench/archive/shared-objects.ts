import type { JsonObject } from "@/lib/core/format/json";
import { fold } from "@/lib/core/format/keys";
import { Random } from "./random";
import { capitalised, coinedWord, sentence } from "./words";

export const AUTHORS = 2000;
export const TAGS = 20_000;
export const CATEGORIES =
  "Politics SetLookup Economy Local Sport Culture Science Opinion Travel Health".split(" ");
export const GENRES = ["News", "Report", "Interview", "Analysis", "Obituary"];

const FIRST_NAMES = ["Ana", "João", "Inês", "Rui", "Marta", "Tomás", "Clara", "Nuno", "Sofia", "André"];
const TAG_TYPES = ["People", "Place", "Organization", "Event", "Topic"];

// Each depends on its number alone, so that every batch of an archive defines it alike.

export function author(number: number): JsonObject {
  const random = new Random(number);
  const name = `${random.pick(FIRST_NAMES)} ${capitalised(coinedWord(number + 9000))}`;
  return { id: `author-${number}`, name, role: "Reporter", bio: sentence(random), slug: slugOf(name) };
}

export function tag(number: number): JsonObject {
  const name = capitalised(coinedWord(number + 20_000));
  const subtype = TAG_TYPES[number % TAG_TYPES.length];
  return { type: "tag", id: `tag-${number}`, name, slug: slugOf(name), subtype };
}

export function category(number: number): JsonObject {
  const name = CATEGORIES[number] ?? "";
  return { type: "category", id: `category-${number}`, name, slug: slugOf(name) };
}

export function genre(number: number): JsonObject {
  const name = GENRES[number] ?? "";
  return { type: "genre", id: `genre-${number}`, name, css_class: slugOf(name) };
}

const slugOf = (name: string): string => fold(name).replaceAll(" ", "-");
