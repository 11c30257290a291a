/** Writes the rows of the index. A `number` takes one byte for each seven bits that it needs. */
export class ByteWriter {
  private bytes = Buffer.allocUnsafe(1 << 16);
  private start = 0;
  private end = 0;

  byte(value: number): void {
    if (this.end === this.bytes.length) this.renew();
    this.bytes[this.end++] = value;
  }

  number(value: number): void {
    for (; value > 127; value >>>= 7) this.byte(value | 128);
    this.byte(value);
  }

  int32(value: number): void {
    for (let shift = 0; shift < 32; shift += 8) this.byte(value >>> shift);
  }

  /** What was written since the last call. It stays valid. */
  take(): Buffer {
    const row = this.bytes.subarray(this.start, this.end);
    this.start = this.end;
    return row;
  }

  private renew(): void {
    const fresh = Buffer.allocUnsafe(Math.max(1 << 18, (this.end - this.start) * 2));
    this.end = this.bytes.copy(fresh, 0, this.start, this.end);
    this.start = 0;
    this.bytes = fresh;
  }
}

export class ByteReader {
  private at = 0;

  constructor(private readonly bytes: Buffer) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  number(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.at++] ?? 0;
      value |= (byte & 127) << shift;
      if (byte < 128) return value;
    }
  }

  int32(): number {
    return this.bytes.readInt32LE((this.at += 4) - 4);
  }

  slice(length: number): Buffer {
    return this.bytes.subarray(this.at, (this.at += length));
  }
}

/** A growing list of 32-bit integers, which makes no garbage for each item. */
export class IntList {
  items: Int32Array;
  length = 0;

  /** Room that is never written takes no memory, and growing copies all, so a generous guess is best. */
  constructor(room = 16) {
    this.items = new Int32Array(Math.max(room, 16));
  }

  push(value: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = value;
  }

  private grow(): void {
    const larger = new Int32Array(this.length * 2);
    larger.set(this.items);
    this.items = larger;
  }

  at(index: number): number {
    return this.items[index] ?? 0;
  }
}
