import { isJsonObject, type Json } from "./json";
import { fieldText, numberSpans } from "./json-text";

/** A record's `opaque_data` as it was written, on one line. A line break can only lie between tokens. */
export function opaqueText({ text, value }: { text: string; value: Json }): string | undefined {
  if (!isJsonObject(value) || value.opaque_data === undefined || value.opaque_data === null) return undefined;
  const line = fieldText(text, "opaque_data")?.replace(/[\r\n]+/g, "");
  // A lone surrogate has no UTF-8 form, but its escape means the same.
  return line?.isWellFormed()
    ? line
    : line?.replace(/\p{Surrogate}/gu, (half) => JSON.stringify(half).slice(1, -1));
}

/** The same however the data was indented or its strings escaped, but not for `1.0` and `1`. */
export function opaqueFingerprint(text: string): string {
  const numbers = numberSpans(text).map(({ start, end }) => text.slice(start, end));
  return `${JSON.stringify(JSON.parse(text))} ${numbers.join(" ")}`;
}
