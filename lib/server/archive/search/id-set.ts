import type { ByteWriter } from "./bytes";

/** How many ids one segment of the index spans. The stored rows depend on it. */
export const SEGMENT_IDS = 8192;
const BITMAP_BYTES = SEGMENT_IDS / 8;

export interface IdRange {
  first: number;
  last: number;
}

/** The id that a segment's offsets count from, rounded down so that its bitmaps line up with an `IdSet`. */
export const baseOf = (firstId: number): number => firstId & ~7;

/** Writes a length, then two bytes for each offset, or a bitmap where that is no longer. The length tells which. */
export function writeOffsets(writer: ByteWriter, offsets: Uint16Array, from: number, to: number): void {
  const length = Math.min((to - from) * 2, BITMAP_BYTES);
  writer.number(length);
  if (length < BITMAP_BYTES) {
    for (let at = from; at < to; at++) {
      writer.byte((offsets[at] ?? 0) >> 8);
      writer.byte(offsets[at] ?? 0);
    }
    return;
  }
  const bitmap = new IdSet(SEGMENT_IDS - 1);
  for (let at = from; at < to; at++) bitmap.set(offsets[at] ?? 0, true);
  for (let at = 0; at < BITMAP_BYTES; at++) writer.byte(bitmap.bytes[at] ?? 0);
}

/** A set of ids up to `last`, as the bits that Postgres's `get_bit` reads. A million take 125 KB. */
export class IdSet {
  readonly bytes: Buffer;

  constructor(readonly last: number) {
    this.bytes = Buffer.alloc((last >> 3) + 1);
  }

  set(id: number, present: boolean): void {
    const byte = this.bytes[id >> 3] ?? 0;
    const bit = 1 << (id & 7);
    this.bytes[id >> 3] = present ? byte | bit : byte & ~bit;
  }

  addPacked(base: number, packed: Uint8Array): void {
    if (packed.length === BITMAP_BYTES) return this.combine(base >> 3, packed, (own, other) => own | other);
    for (let at = 0; at < packed.length; at += 2) {
      this.set(base + (packed[at] ?? 0) * 256 + (packed[at + 1] ?? 0), true);
    }
  }

  get isEmpty(): boolean {
    return !this.bytes.some(Boolean);
  }

  /** The other's ids count from `base`. */
  add(other: IdSet, base = 0): void {
    this.combine(base >> 3, other.bytes, (a, b) => a | b);
  }

  keepOnly(other: IdSet): void {
    this.combine(0, other.bytes, (a, b) => a & b);
  }

  /** Up to `limit` of the ids within `range`, from its start or from its end. */
  take(range: IdRange, forward: boolean, limit: number): number[] {
    const [first, last] = [range.first, Math.min(range.last, this.last)];
    const ids: number[] = [];
    for (let id = forward ? first : last; id >= first && id <= last && ids.length < limit;) {
      const byte = this.bytes[id >> 3] ?? 0;
      if (byte & (1 << (id & 7))) ids.push(id);
      if (forward) id = (byte === 0 ? id | 7 : id) + 1;
      else id = (byte === 0 ? id & ~7 : id) - 1;
    }
    return ids;
  }

  private combine(start: number, others: Uint8Array, join: (own: number, other: number) => number): void {
    const end = Math.min(others.length, this.bytes.length - start);
    for (let at = 0; at < end; at++)
      this.bytes[start + at] = join(this.bytes[start + at] ?? 0, others[at] ?? 0);
  }
}
