// The part of the index that finds phrases: where each pair of neighbouring words stands.
// A row lists, for each of its pairs, the check and then each place: a document's offset, and a position in it.
import { ByteReader, ByteWriter, IntList } from "./bytes";

export type PairRow = { segment_id: number; bucket: number; pairs: Buffer };

/** This makes rows of about 2 KB. With 32 bits of check, one phrase in 100,000 finds one article too many. */
const PAIRS_IN_ROW = 300;
const GAP = -1;

export class PairRows {
  private buckets: IntList;
  private checks: IntList;
  /** For each document, its offset and then the index of its first pair. */
  private documents = new IntList();

  constructor(room: number) {
    this.buckets = new IntList(room);
    this.checks = new IntList(room);
  }

  get size(): number {
    return this.buckets.length;
  }

  get rowCount(): number {
    return Math.ceil((this.size + 1) / PAIRS_IN_ROW);
  }

  startDocument(offset: number): void {
    this.documents.push(offset);
    this.documents.push(this.size);
  }

  add(bucket: number, check: number): void {
    this.buckets.push(bucket);
    this.checks.push(check);
  }

  /** Keeps a phrase from running on into the next passage. */
  addGap(): void {
    this.add(GAP, 0);
  }

  /** Sorts by counting. Each entry is three numbers: check, offset and position. */
  private byRow(): { entries: Int32Array; ends: Int32Array } {
    const { size, rowCount, documents } = this;
    const [buckets, checks] = [this.buckets.items, this.checks.items];
    const ends = new Int32Array(rowCount);
    for (let at = 0; at < size; at++) {
      const bucket = buckets[at] ?? GAP;
      if (bucket === GAP) continue;
      const row = (buckets[at] = bucket % rowCount);
      ends[row] = (ends[row] ?? 0) + 3;
    }
    let total = 0;
    ends.forEach((length, row) => (ends[row] = (total += length) - length));
    const entries = new Int32Array(total);
    for (let index = 0; index < documents.length; index += 2) {
      const [offset, first] = [documents.at(index), documents.at(index + 1)];
      const end = index + 2 < documents.length ? documents.at(index + 3) : size;
      for (let at = first; at < end; at++) {
        const row = buckets[at] ?? GAP;
        if (row === GAP) continue;
        const to = ends[row] ?? 0;
        ends[row] = to + 3;
        entries[to] = checks[at] ?? 0;
        entries[to + 1] = offset;
        entries[to + 2] = at - first;
      }
    }
    return { entries, ends };
  }

  *rows(segmentId: number): Generator<PairRow> {
    const { entries, ends } = this.byRow();
    const writer = new ByteWriter();
    let scratch = new Int32Array(0);
    for (const [bucket, end] of ends.entries()) {
      const own = entries.subarray(ends[bucket - 1] ?? 0, end);
      if (own.length === 0) continue;
      if (scratch.length < own.length * 3) scratch = new Int32Array(own.length * 3);
      writeRow(writer, own, scratch);
      yield { segment_id: segmentId, bucket, pairs: writer.take() };
    }
  }
}

/** Chains the entries of each pair through a hash table, and writes each chain. Links count from 1. */
function writeRow(writer: ByteWriter, entries: Int32Array, scratch: Int32Array): void {
  const count = entries.length / 3;
  const slots = 2 << (32 - Math.clz32(count));
  scratch.fill(0, 0, slots);
  for (let entry = count; entry > 0; entry--) {
    const check = entries[entry * 3 - 3] ?? 0;
    let slot = check & (slots - 1);
    let head: number;
    while ((head = scratch[slot] ?? 0) !== 0 && entries[head * 3 - 3] !== check)
      slot = (slot + 1) & (slots - 1);
    scratch[slots + entry] = head;
    scratch[slot] = entry;
  }
  for (let slot = 0; slot < slots; slot++) {
    let entry = scratch[slot] ?? 0;
    if (entry !== 0) writer.int32(entries[entry * 3 - 3] ?? 0);
    for (let previous = 0; entry !== 0;) {
      const offset = entries[entry * 3 - 2] ?? 0;
      const next = scratch[slots + entry] ?? 0;
      writer.number((offset - previous) * 2 + (next === 0 ? 0 : 1));
      writer.number(entries[entry * 3 - 1] ?? 0);
      previous = offset;
      entry = next;
    }
  }
}

/** Where the pair stands, in order: an offset, then a position, and so on. */
export function placesIn(row: Buffer, check: number): IntList {
  const places = new IntList();
  for (const reader = new ByteReader(row); !reader.done && places.length === 0;) {
    const wanted = reader.int32() === check;
    for (let offset = 0, more = 1; more;) {
      const step = reader.number();
      const position = reader.number();
      offset += step >> 1;
      more = step & 1;
      if (!wanted) continue;
      places.push(offset);
      places.push(position);
    }
  }
  return places;
}

/** Keeps those `places` that one of `later` follows at this distance. */
export function keepFollowed(places: IntList, later: IntList, distance: number): void {
  let kept = 0;
  for (let at = 0, other = 0; at < places.length && other < later.length;) {
    const order = places.at(at) - later.at(other) || places.at(at + 1) + distance - later.at(other + 1);
    if (order === 0) {
      places.items[kept++] = places.at(at);
      places.items[kept++] = places.at(at + 1);
    }
    if (order <= 0) at += 2;
    else other += 2;
  }
  places.length = kept;
}
