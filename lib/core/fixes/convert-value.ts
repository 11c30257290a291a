import type { Field } from "@/lib/core/format/fields";
import { isJsonObject, type Json } from "@/lib/core/format/json";
import { fits } from "@/lib/core/format/presence";
import { toSeconds } from "@/lib/core/format/timestamps";
import { parseDate } from "./parse-date";

/** `value` is `null` where the original stood for "nothing". `plain` is false where the meaning was guessed. */
export interface Conversion {
  value: Json;
  plain: boolean;
}

const TRUTH = new Map<Json, boolean>([
  ...["true", "yes", "1", 1].map((word): [Json, boolean] => [word, true]),
  ...["false", "no", "0", 0].map((word): [Json, boolean] => [word, false]),
]);

const plainly = (value: Json): Conversion => ({ value, plain: true });

function toNumber(value: Json): number | null {
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  return typeof value === "string" && /^\s*-?\d{1,20}(\.\d+)?\s*$/.test(value) ? Number(value) : null;
}

function toTimestamp(value: Json): Conversion | null {
  // Eight digits may be a date written without hyphens, and four a year.
  const doubtful = typeof value === "string" && /^\s*(19|20)\d\d(\d{4}(\d{6})?)?\s*$/.test(value);
  const number = toNumber(value);
  if (number !== null && !doubtful) return plainly(toSeconds(number));
  if (typeof value !== "string") return null;
  if (value.startsWith("0000-00-00")) return plainly(null);
  const date = parseDate(value.trim());
  return date && { value: date.seconds, plain: date.zoned };
}

function toPart(field: Field, value: Json): Conversion | null {
  if (field.part === "block" && typeof value === "string") return plainly({ type: "paragraph", html: value });
  if (field.part !== "byline" || !(typeof value === "string" || Number.isSafeInteger(value))) return null;
  return plainly({ id: String(value) });
}

/** What one value, or one item of a list, was meant to be. */
export function convertValue(field: Field, value: Json): Conversion | null {
  if (fits(field, value)) return plainly(value);
  if (field.kind === "boolean") {
    const truth = TRUTH.get(typeof value === "string" ? value.trim().toLowerCase() : value);
    if (truth !== undefined) return plainly(truth);
  }
  if (value === null || value === false || (typeof value === "string" && !value.trim())) return plainly(null);
  if (Array.isArray(value)) return value.length > 1 ? null : convertValue(field, value[0] ?? null);
  switch (field.kind) {
    case "timestamp":
      return toTimestamp(value);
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

/** What a value that should be a list was meant to be. */
export function convertList(field: Field, value: Json): Conversion | null {
  if (value === false || (typeof value === "string" && !value.trim())) return plainly(null);
  // PHP writes a list with a hole in it as an object with numbers for keys.
  const numbered = isJsonObject(value) && Object.keys(value).every((key) => /^\d+$/.test(key));
  const items = (numbered ? Object.values(value) : [value]).map((item) => convertValue(field, item ?? null));
  if (!items.every((item) => item !== null)) return null;
  // "12, 13" may be one id or two.
  const joined = field.kind !== "part" && typeof value === "string" && /[,;]/.test(value);
  return { value: items.flatMap((item) => (item.value === null ? [] : [item.value])), plain: !joined };
}
