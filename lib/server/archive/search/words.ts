import { asList, asObject, asText, type JsonObject } from "@/lib/core/format/json";
import { fold } from "@/lib/core/format/keys";
import { plainText } from "@/lib/core/html/plain-text";

const [SHORTEST_PREFIX, LONGEST_PREFIX] = [3, 19];
const BREAK = 32;
/** Scripts that put no spaces between words are searched a character at a time. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;

/**
 * The index holds 40-bit hashes, which sort faster than words and leave room in a number for a document's offset.
 * Among five million words, one searched word in 200,000 would share its hash with another.
 * Stored indexes depend on this hash, so it must not change.
 */
class WordHash {
  length = 0;
  private low = 0;
  private high = 0;

  add(code: number): void {
    if (this.length++ === 0) {
      this.low = 0x811c9dc5 | 0;
      this.high = 0x9e3779b9 | 0;
    }
    this.low = Math.imul(this.low ^ code, 0x01000193);
    this.high = Math.imul((this.high ^ code) + (this.high >>> 15), 0x85ebca6b);
  }

  get token(): number {
    return (this.high >>> 24) * 2 ** 32 + (this.low >>> 0);
  }
}

const spellings = new Array<number[] | undefined>(0x10000).fill(undefined);

/** Marks and Hangul letters that are written apart. What they mean depends on the character before them. */
const COMBINING = /[\p{M}\u1100-\u11ff\uff9e\uff9f]/u;

/** What a character adds to a word, without case and accents: some letters, or a `BREAK`. */
function spell(code: number): number[] {
  const folded = fold(String.fromCharCode(code)).replaceAll("ς", "σ");
  return [...(folded || " ")].flatMap((character) => {
    if (UNSPACED.test(character)) return [BREAK, character.charCodeAt(0), BREAK];
    if (!/[\p{L}\p{M}\p{N}]/u.test(character)) return [BREAK];
    // A Hangul syllable counts as its letters, so that one syllable is long enough to be a prefix.
    return [...character.normalize("NFD")].map((letter) => letter.charCodeAt(0));
  });
}

/** One pass that makes no strings for most texts, because it runs over every word of the archive. */
function addWords(tokens: number[], given: string, withPrefixes: boolean): number[] {
  const text = COMBINING.test(given) ? fold(given) : given;
  const word = new WordHash();
  for (let index = 0; index <= text.length; index++) {
    const code = index < text.length ? text.charCodeAt(index) : BREAK;
    for (const letter of (spellings[code] ??= spell(code))) {
      if (letter !== BREAK) {
        word.add(letter);
        if (withPrefixes && word.length >= SHORTEST_PREFIX && word.length <= LONGEST_PREFIX)
          tokens.push(word.token);
      } else if (word.length > 0) {
        tokens.push(word.token);
        word.length = 0;
      }
    }
  }
  return tokens;
}

export function idToken(id: string): number {
  const hash = new WordHash();
  const text = `id ${fold(id)}`;
  for (let index = 0; index < text.length; index++) hash.add(text.charCodeAt(index));
  return hash.token;
}

export const queryTokens = (query: string): number[] => [...new Set(addWords([], query, false))];

/** What a document is found by: its ids, its words, and the beginnings of its title's words. Some repeat. */
export function documentTokens(document: JsonObject): number[] {
  const content = asObject(document.content);
  const tokens = addWords([], plainText(asText(content.title)), true);
  const blocks = asList(content.body).map((block) => asObject(block).html);
  for (const html of [content.alternate_title, content.description, ...blocks]) {
    addWords(tokens, plainText(asText(html)), false);
  }
  for (const id of [document.id, document.legacy_id]) if (id) tokens.push(idToken(String(id)));
  return tokens;
}
