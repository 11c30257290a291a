import { hash } from "node:crypto";
import { asList, asObject, asText, type JsonObject } from "@/lib/format/json";
import { fold } from "@/lib/format/keys";
import { plainText } from "@/lib/html/plain-text";

const SHORTEST_PREFIX = 3;
/** Scripts that put no spaces between words are searched a character at a time. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}])+/gu;
const ASCII_WORD = /[a-z0-9]+/g;
const BEYOND_LATIN = /[\u00aa\u00b5\u00ba\u00c0-\u1fff\u2070-\uffff]/;

function wordsOf(text: string): string[] {
  const folded = fold(text);
  return folded.match(BEYOND_LATIN.test(folded) ? WORD : ASCII_WORD) ?? [];
}

const tokens = new Map<string, string>();

/** The index holds 48-bit hashes: they load several times faster than words, and all but never collide. */
function tokenOf(word: string): string {
  let token = tokens.get(word);
  if (token === undefined) {
    if (tokens.size > 100_000) tokens.clear();
    token = String(hash("md5", word, "buffer").readUIntBE(0, 6));
    // A copy, so that the key does not keep a whole article alive.
    tokens.set(Buffer.from(word).toString(), token);
  }
  return token;
}

export const idToken = (id: string): string => tokenOf(`id ${fold(id)}`);
export const queryTokens = (query: string): string[] => wordsOf(query).map(tokenOf);

/** What a document is found by: its ids, its words, and the beginnings of its title's words. */
export function documentTokens(document: JsonObject): string[] {
  const content = asObject(document.content);
  const title = wordsOf(plainText(asText(content.title)));
  const blocks = asList(content.body).map((block) => asObject(block).html);
  const text = [content.alternate_title, content.description, ...blocks].map((html) =>
    plainText(asText(html)),
  );

  const words = new Set(title.concat(wordsOf(text.join(" "))));
  for (const word of title) {
    for (let length = SHORTEST_PREFIX; length < Math.min(word.length, 20); length++) {
      words.add(word.slice(0, length));
    }
  }
  const ids = [document.id, document.legacy_id].flatMap((id) => (id ? [idToken(String(id))] : []));
  return [...Array.from(words, tokenOf), ...ids];
}
