import { PairRows } from "./pair-rows";
import type { SearchText } from "./search-text";
import { scanWords, type ScannedWord } from "./split-words";
import { nameKey, pairBucket, pairCheck, WordHash } from "./word-hash";
import { WordRows } from "./word-rows";

const ROOM_FOR_WORDS = 600;

/** Turns the texts of a segment's documents, given in order of id, into the rows of the index. */
export class SegmentBuilder {
  readonly words: WordRows;
  readonly pairs: PairRows;
  private offset = 0;
  private startsPassage = true;
  private previous = new WordHash();
  private spare = new WordHash();

  constructor(documents: number) {
    this.words = new WordRows(documents * ROOM_FOR_WORDS);
    this.pairs = new PairRows(documents * ROOM_FOR_WORDS);
  }

  addWord(word: ScannedWord): void {
    const { previous } = this;
    const hash = this.spare.of(word.letters, word.length);
    this.words.add(word, hash, this.offset);
    if (this.startsPassage) this.pairs.addGap();
    else this.pairs.add(pairBucket(previous, hash), pairCheck(previous, hash));
    this.startsPassage = false;
    this.spare = previous;
    this.previous = hash;
  }

  add(offset: number, { passages, names }: SearchText): void {
    this.offset = offset;
    this.words.startDocument(offset);
    this.pairs.startDocument(offset);
    for (const { text } of passages) {
      this.startsPassage = true;
      scanWords(text, this);
    }
    for (const name of names) {
      const { bucket, check } = nameKey(name);
      this.pairs.add(bucket, check);
    }
  }
}
