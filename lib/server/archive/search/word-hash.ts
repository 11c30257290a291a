/** 64 bits that stand for a word or a name. The stored index depends on these functions. */
export class WordHash {
  low = 0;
  high = 0;

  of(letters: ArrayLike<number>, length: number): this {
    let low = 0x811c9dc5 | 0;
    let high = 0x9e3779b9 | 0;
    for (let at = 0; at < length; at++) {
      const letter = letters[at] ?? 0;
      low = Math.imul(low ^ letter, 0x01000193);
      high = Math.imul((high ^ letter) + (high >>> 15), 0x85ebca6b);
    }
    this.low = mix(low);
    this.high = mix(high);
    return this;
  }
}

function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  value = Math.imul(value ^ (value >>> 15), 0x735a2d97);
  return value ^ (value >>> 15);
}

/** A pair of neighbouring words. `bucket` chooses its row, and `check` tells it from the others there. */
export interface PairKey {
  bucket: number;
  check: number;
}

export const pairBucket = (first: WordHash, second: WordHash): number =>
  mix((Math.imul(first.low, 0x2c1b3c6d) + second.high) | 0) >>> 1;

export const pairCheck = (first: WordHash, second: WordHash): number =>
  mix((Math.imul(first.high, 0x297a2d39) + second.low) | 0);

let units = new Int32Array(256);

/** A name, such as an id or an address, is stored among the pairs. */
export function nameKey(name: string): PairKey {
  if (name.length > units.length) units = new Int32Array(name.length);
  for (let at = 0; at < name.length; at++) units[at] = name.charCodeAt(at);
  const { low, high } = new WordHash().of(units, name.length);
  return { bucket: low >>> 1, check: high };
}
