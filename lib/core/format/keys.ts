/**
 * A key names one thing in the whole set: `article:ID`, `author:ID`, `media.image:ID`, `taxonomy.tag:ID`.
 * Ids may hold any character, so those that Postgres cannot store are escaped.
 */
export type ObjectGroup = "authors" | "media" | "taxonomies";

// eslint-disable-next-line no-control-regex
const UNSTORABLE = /[\u0000%\p{Surrogate}]/gu;

function escapeId(id: string): string {
  return id.replace(UNSTORABLE, (character) => `%${character.charCodeAt(0).toString(16)};`);
}

const escapeType = (type: string): string => escapeId(type).replaceAll(":", "%3a;");

export const articleKey = (id: string): string => `article:${escapeId(id)}`;
export const authorKey = (id: string): string => `author:${escapeId(id)}`;
export const mediumKey = (type: string, id: string): string => `media.${escapeType(type)}:${escapeId(id)}`;
export const taxonomyKey = (type: string, id: string): string =>
  `taxonomy.${escapeType(type)}:${escapeId(id)}`;

/** The id that a key was made from. */
export function idOfKey(key: string): string {
  return key
    .slice(key.indexOf(":") + 1)
    .replace(/%([0-9a-f]+);/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** The key of another thing of the same type. */
export const withId = (key: string, id: string): string => key.slice(0, key.indexOf(":") + 1) + escapeId(id);

/** `article`, `author`, or the type of the keyed medium or taxonomy. */
export function typeOfKey(key: string): string {
  const kind = key.slice(0, key.indexOf(":"));
  return kind.slice(kind.indexOf(".") + 1);
}

/** The list under `objects` in which the keyed object belongs. */
export function groupOfKey(key: string): ObjectGroup {
  if (key.startsWith("author:")) return "authors";
  return key.startsWith("media.") ? "media" : "taxonomies";
}

/**
 * The marks on a Latin, Greek or Cyrillic letter, on a space (which is how "´" decomposes), and those that
 * only choose a glyph. In Thai, Japanese, Hindi and other scripts a mark makes another word, so it stays.
 */
const ACCENTS = /(?<=[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\s])\p{M}+|\p{Variation_Selector}/gu;

/** A soft hyphen, and characters without width. */
const INVISIBLE = /[\u00ad\u200b-\u200f\u2060\ufeff]/g;

/** Latin letters that Unicode does not take apart, as people type them on a keyboard that lacks them. */
const SPELT_OUT: Record<string, string> = {
  ß: "ss",
  œ: "oe",
  æ: "ae",
  þ: "th",
  ł: "l",
  ø: "o",
  đ: "d",
  ð: "d",
  ħ: "h",
  ı: "i",
};
const SPECIAL_LETTER = new RegExp(`[${Object.keys(SPELT_OUT).join("")}]`, "g");

/**
 * Text without case and accents, for all matching and search. Stored keys and the search index depend on it,
 * and the SQL function `fold_label` does the same.
 */
export function fold(text: string): string {
  if (/^[!-~]*$/.test(text)) return text.toLowerCase();
  const bare = text
    .normalize("NFKD")
    .replace(INVISIBLE, "")
    .replace(ACCENTS, "")
    .normalize("NFC")
    .toLowerCase();
  return bare
    .replace(SPECIAL_LETTER, (letter) => SPELT_OUT[letter] ?? letter)
    .replace(/\s+/g, " ")
    .trim();
}
