import type { Json, JsonObject } from "@/lib/core/format/json";
import { fieldText } from "@/lib/core/format/json-text";

/** One thing that the resolution "keep" took out of a document. */
export interface Kept extends JsonObject {
  /** The gap's cause. */
  gap: string;
  /** Where it stood. */
  at: string;
  /** The author, medium or taxonomy that held it, since the export moves objects between documents. */
  of?: JsonObject;
  value: Json;
}

const NAME = "galley_kept";

/** PHP writes an empty object as `[]`. */
export function canHoldKept(opaque: Json | undefined): boolean {
  return (
    opaque === undefined || (typeof opaque === "object" && (!Array.isArray(opaque) || opaque.length === 0))
  );
}

/** Adds one field to the text of `opaque_data`, and leaves every byte that was there. */
export function spliceKept(opaque: string | undefined, kept: Kept[]): string {
  const text = opaque?.startsWith("{") ? opaque : "{}";
  let name = NAME;
  // An export that is uploaded again has the field already.
  for (let number = 2; fieldText(text, name) !== undefined; number++) name = `${NAME}_${number}`;
  const head = text.slice(0, text.lastIndexOf("}"));
  return `${head}${head.slice(1).trim() ? "," : ""}"${name}":${JSON.stringify(kept)}}`;
}
