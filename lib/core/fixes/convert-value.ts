import { readTime } from "@/lib/core/format/dates/read-time";
import type { Field } from "@/lib/core/format/fields";
import { isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { fits } from "@/lib/core/format/presence";
import { decodeValue, looksEncoded } from "./decode-value";

/** `value` is `null` where the original stood for "nothing". `plain` is false where the meaning was guessed. */
export interface Conversion {
  value: Json;
  plain: boolean;
}

const TRUTH = new Map<Json, boolean>([
  ...["true", "t", "yes", "y", "1", 1].map((word): [Json, boolean] => [word, true]),
  ...["false", "f", "no", "n", "0", 0].map((word): [Json, boolean] => [word, false]),
]);

/** Where WordPress, Drupal, MongoDB and converters from XML put a value, in a group with nothing else to say. */
const WRAPPERS = [
  "rendered",
  "value",
  "#text",
  "#cdata-section",
  "__cdata",
  "_cdata",
  "$t",
  "$oid",
  "$numberInt",
  "$numberLong",
];
const BESIDE_WRAPPED = ["format", "processed", "safe_value", "raw"];

const plainly = (value: Json): Conversion => ({ value, plain: true });

function unwrapped(group: JsonObject): Json | undefined {
  const name = WRAPPERS.find((wrapper) => group[wrapper] !== undefined);
  const isAlone = Object.entries(group).every(
    ([key, other]) => key === name || !other || BESIDE_WRAPPED.includes(key),
  );
  return name && isAlone ? group[name] : undefined;
}

function toNumber(value: Json): number | null {
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  return typeof value === "string" && /^\s*-?\d{1,20}(\.\d+)?\s*$/.test(value) ? Number(value) : null;
}

function toTimestamp(value: Json, timeZone: string): Conversion | null {
  const readings = readTime(value, timeZone);
  if (readings === "blank") return plainly(null);
  const [first] = readings;
  if (!first) return null;
  const { seconds, assumes } = first;
  return { value: seconds, plain: assumes === "nothing" || (assumes === "site-zone" && timeZone !== "UTC") };
}

function toPart(field: Field, value: Json): Conversion | null {
  if (typeof value === "string" && looksEncoded(value)) {
    const decoded = decodeValue(value);
    return decoded === undefined ? null : convertValue(field, decoded);
  }
  if (field.part === "block" && typeof value === "string") return plainly({ type: "paragraph", html: value });
  if (field.part !== "byline" || !(typeof value === "string" || Number.isSafeInteger(value))) return null;
  // Words with a space between them are a name, of which a later fix makes an author.
  if (typeof value === "string" && /\p{L}\.? \p{L}/u.test(value))
    return { value: { name: value }, plain: false };
  return plainly({ id: String(value) });
}

/** What one value, or one item of a list, was meant to be. */
export function convertValue(field: Field, value: Json, timeZone = "UTC"): Conversion | null {
  if (fits(field, value)) return plainly(value);
  if (field.kind === "boolean") {
    const truth = TRUTH.get(typeof value === "string" ? value.trim().toLowerCase() : value);
    if (truth !== undefined) return plainly(truth);
  }
  if (value === null || value === false || (typeof value === "string" && !value.trim())) return plainly(null);
  if (Array.isArray(value) && value.length <= 1) return convertValue(field, value[0] ?? null, timeZone);
  if (field.kind === "timestamp") return toTimestamp(value, timeZone);
  if (isJsonObject(value)) {
    const inner = unwrapped(value);
    return inner === undefined ? null : convertValue(field, inner);
  }
  switch (field.kind) {
    case "size": {
      const number = toNumber(typeof value === "string" ? value.replace(/px\s*$/i, "") : value);
      return number === null || !fits(field, Math.round(number)) ? null : plainly(Math.round(number));
    }
    case "part":
      return toPart(field, value);
    case "boolean":
    case "type":
    case "url":
      return null;
    default:
      // A number past 2^53 was rounded when it was parsed, so its digits are not the uploaded ones.
      return typeof value === "number" && Math.abs(value) <= Number.MAX_SAFE_INTEGER
        ? plainly(String(value))
        : null;
  }
}

/** PHP writes a list with a hole in it, or one that was sorted, as an object with numbers for keys. */
export const isNumbered = (group: JsonObject): boolean =>
  Object.keys(group).every((key) => /^\d+$/.test(key));

function itemsOf(field: Field, value: Json): Json[] | null {
  if (Array.isArray(value)) return value;
  if (typeof value === "string" && looksEncoded(value)) {
    const decoded = decodeValue(value);
    return decoded === undefined ? null : itemsOf(field, decoded);
  }
  if (!isJsonObject(value)) return [value];
  const values = Object.values(value).map((item) => item ?? null);
  if (isNumbered(value)) return values;
  if (Object.keys(value).some((key) => field.shape?.fields.has(key))) return [value];
  const inner = unwrapped(value);
  if (inner !== undefined) return itemsOf(field, inner);
  // A list from XML, as in {"item": […]}, or one that is keyed by id.
  if (values.length === 1 && Array.isArray(values[0])) return values[0];
  const keepsOrder = Object.keys(value).every((key) => !/^\d+$/.test(key));
  if (values.every(isJsonObject)) return keepsOrder ? values : null;
  return field.part === "byline" && typeof value.name === "string" ? [value] : null;
}

/** What a value that should be a list was meant to be. */
export function convertList(field: Field, value: Json): Conversion | null {
  if (value === false || (typeof value === "string" && !value.trim())) return plainly(null);
  const items = itemsOf(field, value)?.map((item) => convertValue(field, item));
  if (!items?.every((item) => item !== null)) return null;
  // "12, 13" may be one id or two.
  const joined =
    field.kind !== "part" && typeof value === "string" && !looksEncoded(value) && /[,;]/.test(value);
  // An empty place in the body stays, as it shows that something failed to export.
  const kept = items.filter((item) => item.value !== null || field.part === "block");
  return { value: kept.map((item) => item.value), plain: !joined && items.every(({ plain }) => plain) };
}
