import { hash } from "node:crypto";
import { wordsOf } from "@/lib/core/fixes/edit-words";
import { asList, asObject, asText, type JsonObject } from "@/lib/core/format/json";
import { attributeOf } from "@/lib/core/html/inventory";
import { plainText } from "@/lib/core/html/plain-text";
import { passagesOf, textBlocksOf } from "./passages";

/** What is compared between articles. The hashes are whole numbers of 52 bits. */
export interface Fingerprint {
  /** Equal for two copies of one story. `null` if there is too little text to tell. */
  story: number | null;
  /** From each passage's hash to its text. */
  passages: Map<number, string>;
}

/** In letters and digits. A text this long is the same story under any title; a shorter one needs its title and media too. */
const TELLS_ALONE = 400;
const TELLS_AT_ALL = 40;
const MOST_PASSAGES = 120;

export const hashOf = (text: string | Uint16Array): number => parseInt(hash("md5", text).slice(0, 13), 16);

/** Spaces and punctuation, in which two exports of one story often differ. */
const isFiller = (code: number): boolean =>
  code < 0x80
    ? !((code >= 0x61 && code <= 0x7a) || (code >= 0x30 && code <= 0x39))
    : code < 0xc0 || (code >= 0x2000 && code <= 0x206f) || (code >= 0x3000 && code <= 0x3003);

/** In lower case. A loop is several times quicker here than a pattern. */
function lettersOf(text: string): Uint16Array {
  const lower = text.toLowerCase();
  const letters = new Uint16Array(lower.length);
  let length = 0;
  for (let at = 0; at < lower.length; at++) {
    const code = lower.charCodeAt(at);
    if (!isFiller(code)) letters[length++] = code;
  }
  return letters.subarray(0, length);
}

export function fingerprintOf(fixed: JsonObject): Fingerprint {
  const blocks = textBlocksOf(fixed);
  const read = blocks.map(({ html }) => wordsOf(html));
  const all = read.flatMap((words, index) => passagesOf(blocks, index, words));
  const kept =
    all.length > MOST_PASSAGES ? [...all.slice(0, MOST_PASSAGES / 2), ...all.slice(-MOST_PASSAGES / 2)] : all;

  const letters = lettersOf(read.map(({ text }) => text).join(""));
  let story = letters.length >= TELLS_ALONE ? hashOf(letters) : null;
  if (story === null && letters.length >= TELLS_AT_ALL) {
    const { title, hero, body } = asObject(fixed.content);
    const media = [hero, ...asList(body).map((block) => asObject(block).media)].flatMap(
      (medium) => asObject(medium).id ?? [],
    );
    const sources = read.flatMap(({ inventory }) =>
      inventory.elements.flatMap((element) => attributeOf(element, "src") ?? []),
    );
    story = hashOf(
      JSON.stringify([hashOf(lettersOf(plainText(asText(title)))), hashOf(letters), media, sources]),
    );
  }
  return { story, passages: new Map(kept.map(({ text }) => [hashOf(text), text])) };
}
