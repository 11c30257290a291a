/** Seeded (Mulberry32), so that an archive is the same on every machine. */
export class Random {
  private state: number;

  /** Each `stream` of a seed is independent of the others. */
  constructor(seed: number, stream = 0) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) ^ Math.imul(stream + 1, 0x85ebca6b);
  }

  /** From 0 up to, not including, 1. */
  next(): number {
    let t = (this.state = (this.state + 0x6d2b79f5) | 0);
    t = Math.imul(t ^ (t >>> 15), t | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  chance(share: number): boolean {
    return this.next() < share;
  }

  /** Below `count`, and n about as often as 1/(n+1): how words, bylines and tags are distributed. */
  zipf(count: number): number {
    return Math.floor((count + 1) ** this.next()) - 1;
  }

  pick<T>(list: readonly T[]): T {
    const item = list[Math.floor(this.next() * list.length)];
    if (item === undefined) throw new Error("There is nothing to pick from.");
    return item;
  }
}
