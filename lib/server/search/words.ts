import { asList, asObject, asText, type JsonObject } from "@/lib/format/json";
import { fold } from "@/lib/format/keys";
import { plainText } from "@/lib/html/plain-text";

const SHORTEST_PREFIX = 3;
/** Scripts that put no spaces between words are searched a character at a time. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}])+/gu;
const MARKS = /\p{M}+/gu;
const ASCII_WORD = /[a-z0-9]+/g;
const BEYOND_LATIN = /[\u00aa\u00b5\u00ba\u00c0-\u1fff\u2070-\uffff]/;

function wordsOf(text: string): string[] {
  // As `fold` does, without its costly tidying of white space.
  const folded = text.normalize("NFKD").replace(MARKS, "").toLowerCase();
  return folded.match(BEYOND_LATIN.test(folded) ? WORD : ASCII_WORD) ?? [];
}

/**
 * The index holds 48-bit hashes: they load several times faster than words, and all but never collide.
 * Stored indexes depend on this function, so it must not change.
 */
function tokenOf(word: string): number {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let index = 0; index < word.length; index++) {
    const code = word.charCodeAt(index);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul((high ^ code) + (high >>> 15), 0x85ebca6b);
  }
  return (high >>> 16) * 2 ** 32 + (low >>> 0);
}

export const idToken = (id: string): number => tokenOf(`id ${fold(id)}`);
export const queryTokens = (query: string): number[] => wordsOf(query).map(tokenOf);

/** What a document is found by: its ids, its words, and the beginnings of its title's words. */
export function documentTokens(document: JsonObject): number[] {
  const content = asObject(document.content);
  const title = wordsOf(plainText(asText(content.title)));
  const blocks = asList(content.body).map((block) => asObject(block).html);
  const text = [content.alternate_title, content.description, ...blocks].map((html) =>
    plainText(asText(html)),
  );

  const tokens = new Set<number>();
  for (const word of title.concat(wordsOf(text.join(" ")))) tokens.add(tokenOf(word));
  for (const word of title) {
    for (let length = SHORTEST_PREFIX; length < Math.min(word.length, 20); length++) {
      tokens.add(tokenOf(word.slice(0, length)));
    }
  }
  for (const id of [document.id, document.legacy_id]) if (id) tokens.add(idToken(String(id)));
  return [...tokens];
}
