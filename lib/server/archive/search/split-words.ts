import { fold } from "@/lib/core/format/keys";

/** A word of a text. The object is reused for the next word, because this runs over the whole archive. */
export interface ScannedWord {
  /** Its first `length` numbers are the code points, without case and accents. */
  letters: Int32Array;
  length: number;
  start: number;
  end: number;
}

/** Longer words are told apart by their first letters alone. */
const LONGEST_WORD = 64;

/** These scripts put no spaces between words, so each letter counts as a word, and a word as a phrase. */
const UNSPACED =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
/** A mark on one of these is an accent, as in `fold`. */
const TAKES_ACCENTS = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\d]/u;
/** What nobody types in a search: invisible characters, and the optional vowel signs of Hebrew and Arabic. */
const IGNORED = /\p{Default_Ignorable_Code_Point}|\u0640|(?=\p{M})[\u0591-\u05c7\u064b-\u0652]/u;
const APOSTROPHE = "\u02bc";

// A step is a code point, with its kind in the lowest three bits.
const [ACCENTABLE, LETTER, ALONE, MARK, BREAK] = [1, 2, 3, 4, 5];

function kindOf(letter: string): number {
  if (/\p{M}/u.test(letter)) return MARK;
  if (!/[\p{L}\p{N}]/u.test(letter) || letter === APOSTROPHE) return BREAK;
  return TAKES_ACCENTS.test(letter) ? ACCENTABLE : UNSPACED.test(letter) ? ALONE : LETTER;
}

/** For most characters, their only step. The others, such as "ß" or a Hangul syllable, are in `spellings`. */
const singleSteps = new Int32Array(0x10000);
const spellings = new Map<number, number[]>();

function spell(code: number): number[] {
  const character = String.fromCodePoint(code);
  // Written out, "™" would become the end of the word before it.
  const folded = character === "™" ? " " : fold(character).replaceAll("ς", "σ").normalize("NFD") || " ";
  const letters = IGNORED.test(character) ? [] : [...folded];
  const steps = letters.map((letter) => ((letter.codePointAt(0) ?? 0) << 3) | kindOf(letter));
  if (steps.length === 1 && code <= 0xffff) singleSteps[code] = steps[0] ?? 0;
  else spellings.set(code, steps);
  return steps;
}

const word: ScannedWord = { letters: new Int32Array(LONGEST_WORD), length: 0, start: 0, end: 0 };

/** Says what a word is, for the index and for queries. If that changes, the index must be built again. */
export function scanWords(text: string, reader: { addWord(word: ScannedWord): void }): void {
  const { letters } = word;
  let length = 0;
  let previous = BREAK;
  for (let at = 0; at <= text.length; at++) {
    const start = at;
    let step = singleSteps[at < text.length ? text.charCodeAt(at) : 32] ?? 0;
    if ((step & 7) === ACCENTABLE && previous === ACCENTABLE && length < LONGEST_WORD) {
      letters[length++] = step >> 3;
      continue;
    }
    let steps: number[] | undefined;
    if (step === 0) {
      const code = text.codePointAt(at) ?? 32;
      if (code > 0xffff) at++;
      steps = spellings.get(code) ?? spell(code);
    }
    for (let index = 0; index < (steps ? steps.length : 1); index++) {
      if (steps) step = steps[index] ?? BREAK;
      const kind = step & 7;
      if (kind === MARK) {
        if (previous === ACCENTABLE || previous === BREAK) continue;
      } else {
        if (length > 0 && (kind === BREAK || kind === ALONE || previous === ALONE)) {
          word.length = length;
          word.end = index > 0 ? at + 1 : start;
          reader.addWord(word);
          length = 0;
        }
        previous = kind;
        if (kind === BREAK) continue;
      }
      if (length === 0) word.start = start;
      if (length < LONGEST_WORD) letters[length++] = step >> 3;
    }
  }
}

export interface Word {
  text: string;
  start: number;
  end: number;
}

export function splitWords(text: string): Word[] {
  const words: Word[] = [];
  function addWord({ letters, length, start, end }: ScannedWord): void {
    let folded = "";
    for (let at = 0; at < length; at++) folded += String.fromCodePoint(letters[at] ?? 0);
    words.push({ text: folded, start, end });
  }
  scanWords(text, { addWord });
  return words;
}

export const isUnspaced = (folded: string): boolean => kindOf([...folded][0] ?? " ") === ALONE;

export const lettersOf = (text: string): number[] => Array.from(text, (letter) => letter.codePointAt(0) ?? 0);
