// The part of the index that finds words and their beginnings. A row holds the words that start with the same
// four letters: for each, its other letters and its documents. A row for fewer letters holds the word that is
// so short, if there is one, and under `ANY_ENDING` the documents of all words that start so.
import { ByteReader, ByteWriter, IntList } from "./bytes";
import { IdSet, SEGMENT_IDS, writeOffsets } from "./id-set";
import { lettersOf, type ScannedWord } from "./split-words";
import type { WordHash } from "./word-hash";

export type WordRow = { segment_id: number; start: string; words: Buffer };

const START_LETTERS = 4;
const ANY_ENDING = 0;
/** A slot of the hash table holds a word's two hashes, its number plus one, and its last offset. */
const SLOT = 4;

export const startOf = (word: string): string => [...word].slice(0, START_LETTERS).join("");

/** The documents of all words with one short beginning. */
class Union {
  readonly offsets = new Uint16Array(SEGMENT_IDS);
  private readonly seen = new Uint8Array(SEGMENT_IDS);
  length = 0;

  add(offsets: Uint16Array, from: number, to: number): void {
    for (let at = from; at < to; at++) {
      const offset = offsets[at] ?? 0;
      if (this.seen[offset]) continue;
      this.seen[offset] = 1;
      this.offsets[this.length++] = offset;
    }
  }

  clear(): void {
    this.seen.fill(0);
    this.length = 0;
  }
}

interface Branch {
  words: number[];
  children?: Map<number, Branch>;
}

export class WordRows {
  private table = new Int32Array(1024 * SLOT);
  /** All words' letters, end to end, and where each word ends. */
  private letters = new IntList();
  private ends = new IntList();
  /** The numbers of each document's words. Before them stands its offset, with the bits inverted. */
  private holders: IntList;
  private root: Branch = { words: [] };

  constructor(room: number) {
    this.holders = new IntList(room);
  }

  startDocument(offset: number): void {
    this.holders.push(~offset);
  }

  add(word: ScannedWord, { low, high }: WordHash, offset: number): void {
    const { table } = this;
    const slot = slotOf(table, low, high);
    const isNew = table[slot + 2] === 0;
    if (isNew) {
      table[slot] = low;
      table[slot + 1] = high;
      table[slot + 2] = this.learn(word) + 1;
    } else if (table[slot + 3] === offset) return;
    table[slot + 3] = offset;
    this.holders.push((table[slot + 2] ?? 0) - 1);
    if (isNew && this.ends.length * SLOT * 2 > table.length) this.grow();
  }

  private learn({ letters, length }: ScannedWord): number {
    let branch = this.root;
    for (let at = 0; at < length; at++) {
      const letter = letters[at] ?? 0;
      this.letters.push(letter);
      if (at >= START_LETTERS) continue;
      const children = (branch.children ??= new Map());
      if (!children.has(letter)) children.set(letter, { words: [] });
      branch = children.get(letter) ?? branch;
    }
    branch.words.push(this.ends.length);
    this.ends.push(this.letters.length);
    return this.ends.length - 1;
  }

  private grow(): void {
    const old = this.table;
    this.table = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] === 0) continue;
      const to = slotOf(this.table, old[from] ?? 0, old[from + 1] ?? 0);
      for (let field = 0; field < SLOT; field++) this.table[to + field] = old[from + field] ?? 0;
    }
  }

  /** Sorts by counting. A word's offsets end where `ends` says, and start where those of the word before end. */
  private byWord(): { offsets: Uint16Array; ends: Int32Array } {
    const { items, length } = this.holders;
    const ends = new Int32Array(this.ends.length);
    for (let at = 0; at < length; at++) {
      const word = items[at] ?? 0;
      if (word >= 0) ends[word] = (ends[word] ?? 0) + 1;
    }
    let total = 0;
    ends.forEach((count, word) => (ends[word] = (total += count) - count));
    const offsets = new Uint16Array(total);
    for (let at = 0, offset = 0; at < length; at++) {
      const word = items[at] ?? 0;
      if (word < 0) {
        offset = ~word;
        continue;
      }
      const to = ends[word] ?? 0;
      offsets[to] = offset;
      ends[word] = to + 1;
    }
    return { offsets, ends };
  }

  rows(segmentId: number): WordRow[] {
    const { offsets, ends } = this.byWord();
    const unions = Array.from({ length: START_LETTERS }, () => new Union());
    const writer = new ByteWriter();
    const rows: WordRow[] = [];
    const visit = ({ words, children }: Branch, start: string, depth: number): void => {
      for (const [letter, child] of children ?? [])
        visit(child, start + String.fromCodePoint(letter), depth + 1);
      if (depth === 0) return;
      const [own, parent] = [unions[depth], depth > 1 ? unions[depth - 1] : undefined];
      for (const word of words) {
        const [first, last] = [this.ends.at(word - 1) + depth, this.ends.at(word)];
        writer.number(last - first);
        for (let at = first; at < last; at++) writer.number(this.letters.at(at));
        const [from, to] = [ends[word - 1] ?? 0, ends[word] ?? 0];
        writeOffsets(writer, offsets, from, to);
        (own ?? parent)?.add(offsets, from, to);
      }
      if (own && children) {
        writer.number(1);
        writer.number(ANY_ENDING);
        writeOffsets(writer, own.offsets, 0, own.length);
      }
      if (own) parent?.add(own.offsets, 0, own.length);
      own?.clear();
      rows.push({ segment_id: segmentId, start, words: writer.take() });
    };
    visit(this.root, "", 0);
    return rows;
  }
}

function slotOf(table: Int32Array, low: number, high: number): number {
  const mask = table.length - 1;
  let slot = (low << 2) & mask;
  while (table[slot + 2] !== 0 && (table[slot] !== low || table[slot + 1] !== high))
    slot = (slot + SLOT) & mask;
  return slot;
}

/** The offsets of the documents that have this word or, for a `beginning`, a word that starts so. */
export function holdersIn(row: Buffer, word: string, beginning: boolean): IdSet {
  const rest = lettersOf(word).slice(START_LETTERS);
  const holders = new IdSet(SEGMENT_IDS - 1);
  for (const reader = new ByteReader(row); !reader.done;) {
    const length = reader.number();
    let fits = beginning ? length >= rest.length : length === rest.length;
    for (let at = 0; at < length; at++) if (reader.number() !== rest[at] && at < rest.length) fits = false;
    const packed = reader.slice(reader.number());
    if (fits) holders.addPacked(0, packed);
  }
  return holders;
}
