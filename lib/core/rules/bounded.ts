import { hash } from "node:crypto";
import { excerpt, printable } from "@/lib/core/fixes/show-value";

/** What fits in an index entry beside the other columns. */
const KEY_BYTES = 1900;

const shortened = (text: string, length: number): string =>
  `${excerpt(text, 0, length - 14)}#${hash("sha1", JSON.stringify(text)).slice(0, 12)}`;

/** Storable and at most `length` characters long, yet different for different texts. */
export function bounded(text: string, length: number): string {
  return text.length <= length && printable(text) === text ? text : shortened(text, length);
}

/** Only the key of an id that is past the limit, or of an absurd type, is ever changed. */
export function boundedKey(key: string): string {
  return key.length * 3 <= KEY_BYTES || Buffer.byteLength(key) <= KEY_BYTES ? key : shortened(key, 400);
}
