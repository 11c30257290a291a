import { isJsonObject, setField, type Json, type JsonObject } from "@/lib/core/format/json";
import { writtenKeys } from "@/lib/core/format/json-keys";
import { numberSpans } from "@/lib/core/format/json-text";

const DEEPEST = 20;

/** Whether the text is a list or a group of fields in JSON, or in the form of PHP's `serialize`. It may be damaged. */
export const looksEncoded = (text: string): boolean =>
  /^\s*(?:"?\[\s*[{"\\\]]|"?\{\s*\\*["}]|a:\d+:\{)/.test(text);

function fromPhp(text: string): Json {
  // The length of a string is given in bytes.
  const bytes = new TextEncoder().encode(text);
  const decoder = new TextDecoder();
  let at = 0;
  function read(depth: number): Json {
    const token = /^(?:N;|([bid]):([^;]+);|s:(\d+):"|a:(\d+):\{)/.exec(
      decoder.decode(bytes.subarray(at, at + 40)),
    );
    if (!token || depth > DEEPEST) throw new SyntaxError("Not serialised by PHP");
    const [whole, type, number, length, count] = token;
    at += whole.length;
    if (type)
      return type === "b"
        ? number === "1"
        : Number.isSafeInteger(Number(number))
          ? Number(number)
          : String(number);
    if (length) {
      const start = at;
      at += Number(length) + 2;
      if (bytes[at - 2] !== 0x22) throw new SyntaxError("A string has another length than it says");
      return decoder.decode(bytes.subarray(start, at - 2));
    }
    if (!count) return null;
    const members: [Json, Json][] = [];
    while (members.length < Number(count)) members.push([read(depth + 1), read(depth + 1)]);
    at++;
    if (members.every(([key]) => typeof key === "number")) return members.map(([, value]) => value);
    const group: JsonObject = {};
    for (const [key, value] of members) setField(group, String(key), value);
    return group;
  }
  const value = read(0);
  if (at !== bytes.length) throw new SyntaxError("Something follows the value");
  return value;
}

function fromJson(text: string): Json {
  // Other numbers would lose digits, and a deeper value is past the format.
  const value = JSON.parse(text) as Json;
  const isExact = numberSpans(text).every(
    ({ start, end }) => Math.abs(Number(text.slice(start, end))) <= Number.MAX_SAFE_INTEGER,
  );
  if (!isExact || /[[{]{20}/.test(text)) throw new RangeError("It cannot be decoded as it was written");
  if (typeof value === "string") return fromJson(value);
  const keys = isJsonObject(value) ? (writtenKeys(text, "") ?? []) : [];
  if (isJsonObject(value) && keys.join() !== Object.keys(value).join())
    throw new RangeError("Its order would change");
  return value;
}

/** What encoded text holds, or `undefined` if it is damaged. */
export function decodeValue(text: string): Json | undefined {
  try {
    return text.trimStart().startsWith("a:") ? fromPhp(text.trim()) : fromJson(text);
  } catch {
    return undefined;
  }
}
