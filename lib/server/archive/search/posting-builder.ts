import { packOffsets, SEGMENT_IDS } from "./id-set";

export type Posting = { word: number; offsets: Buffer };

/** Turns each document's words into each word's documents, by sorting, which makes little garbage. */
export class PostingBuilder {
  /** Each is a word and an offset in one number. */
  private pairs = new Float64Array(1 << 16);
  size = 0;

  add(offset: number, words: readonly number[]): void {
    if (this.size + words.length > this.pairs.length) {
      const larger = new Float64Array((this.size + words.length) * 2);
      larger.set(this.pairs);
      this.pairs = larger;
    }
    for (const word of words) this.pairs[this.size++] = word * SEGMENT_IDS + offset;
  }

  /** In the order of the words, so that Postgres only appends to its index. */
  *pages(length: number): Generator<Posting[]> {
    const pairs = this.pairs.subarray(0, this.size).sort();
    let page: Posting[] = [];
    for (let at = 0; at < pairs.length;) {
      const word = Math.floor((pairs[at] ?? 0) / SEGMENT_IDS);
      const offsets: number[] = [];
      for (; at < pairs.length; at++) {
        const offset = (pairs[at] ?? 0) - word * SEGMENT_IDS;
        if (offset >= SEGMENT_IDS) break;
        if (offset !== offsets.at(-1)) offsets.push(offset | 0);
      }
      if (page.push({ word, offsets: packOffsets(offsets) }) < length) continue;
      yield page;
      page = [];
    }
    yield page;
  }
}
