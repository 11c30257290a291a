import type { Json } from "./json";
import { numberSpans, replaceNumbers } from "./json-text";

/**
 * `JSON.parse` rounds integers past 2^53. Each is therefore given a nearby double of its own as a
 * stand-in, which travels through fixes and resolutions as any number does, and is exchanged for the
 * true digits when the document is written.
 */
export type BigIntegers = ReadonlyMap<number, string>;

const NONE: BigIntegers = new Map();

/** `opaque_data` is skipped, because it is sent as the original text. */
function holdsOne(value: Json | undefined, skipped?: string): boolean {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (typeof value !== "object" || value === null) return false;
  if (Array.isArray(value)) return value.some((item) => holdsOne(item));
  for (const name in value) if (name !== skipped && holdsOne(value[name])) return true;
  return false;
}

export function readExactly(record: { text: string; value: Json }): { value: Json; integers: BigIntegers } {
  if (!holdsOne(record.value, "opaque_data")) return { value: record.value, integers: NONE };
  const integers = new Map<number, string>();
  const standIns = new Map<string, number>();
  // No stand-in equals any number of the record, so none can be mistaken for one.
  const taken = new Set(
    numberSpans(record.text).map(({ start, end }) => Number(record.text.slice(start, end))),
  );
  /** For each rounded value, the last stand-in tried. The next search starts there, to stay quick. */
  const tried = new Map<number, number>();
  const text = replaceNumbers(record.text, (literal) => {
    if (!/^-?\d{16,}$/.test(literal) || Number.isSafeInteger(Number(literal))) return literal;
    let standIn = standIns.get(literal);
    if (standIn === undefined) {
      const rounded = Math.max(-1e300, Math.min(1e300, Number(literal)));
      standIn = tried.get(rounded) ?? rounded;
      while (taken.has(standIn)) standIn *= 1 + Number.EPSILON;
      taken.add(standIn);
      tried.set(rounded, standIn);
      standIns.set(literal, standIn);
      integers.set(standIn, literal);
    }
    return String(standIn);
  });
  return integers.size === 0
    ? { value: record.value, integers: NONE }
    : { value: JSON.parse(text) as Json, integers };
}

export function digitsOf(integer: number, integers: BigIntegers): string {
  return integers.get(integer) ?? BigInt(integer).toString();
}

/** JSON text with the true digits in place of each stand-in. */
export function restoreIntegers(text: string, integers: BigIntegers): string {
  return integers.size === 0
    ? text
    : replaceNumbers(text, (literal) => integers.get(Number(literal)) ?? literal);
}
