export type Cell = string | number | boolean | null | Buffer | readonly string[];
export type Row = Readonly<Record<string, Cell>>;

const SIGNATURE = Buffer.from("PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0", "latin1");
const POSTGRES_EPOCH_MS = Date.UTC(2000, 0, 1);
const TEXT_OID = 25;

/** Postgres's binary COPY format, which needs no escaping. One writer serves many loads, to spare allocation. */
export class CopyWriter {
  private bytes = Buffer.allocUnsafeSlow(1024 * 1024);
  private length = 0;

  /** The result is valid until the next call. `types` gives each column's type by its Postgres name. */
  encode(columns: string[], types: ReadonlyMap<string, string>, rows: readonly Row[]): Buffer {
    this.length = SIGNATURE.copy(this.bytes);
    const typeOf = columns.map((column) => types.get(column));
    for (const row of rows) {
      this.int16(columns.length);
      columns.forEach((column, index) => this.field(typeOf[index], row[column] ?? null));
    }
    this.int16(-1);
    return this.bytes.subarray(0, this.length);
  }

  private reserve(size: number): void {
    if (this.length + size <= this.bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(Math.max(this.length + size, this.bytes.length * 2));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }

  private int16(value: number): void {
    this.reserve(2);
    this.length = this.bytes.writeInt16BE(value, this.length);
  }

  private int32(value: number): void {
    this.reserve(4);
    this.length = this.bytes.writeInt32BE(value, this.length);
  }

  private text(value: string): void {
    this.reserve(value.length * 3);
    this.length += this.bytes.write(value, this.length);
  }

  private texts(items: readonly string[]): void {
    for (const header of [1, 0, TEXT_OID, items.length, 1]) this.int32(header);
    for (const item of items) this.field("text", item);
  }

  private field(type: string | undefined, cell: Cell): void {
    this.int32(-1);
    if (cell === null) return;
    const start = this.length;
    this.value(type, cell);
    this.bytes.writeInt32BE(this.length - start, start - 4);
  }

  private value(type: string | undefined, cell: Cell): void {
    this.reserve(8);
    switch (type) {
      case "text":
        return this.text(cell as string);
      case "jsonb":
        return this.text(`\x01${cell as string}`);
      case "int2":
        return this.int16(cell as number);
      case "int4":
        return this.int32(cell as number);
      case "int8":
        this.int32(Math.floor((cell as number) / 2 ** 32));
        return this.int32((cell as number) | 0);
      case "bytea":
        this.reserve((cell as Buffer).length);
        this.length += (cell as Buffer).copy(this.bytes, this.length);
        return;
      case "bool":
        this.length = this.bytes.writeUInt8(cell ? 1 : 0, this.length);
        return;
      case "float8":
        this.length = this.bytes.writeDoubleBE(cell as number, this.length);
        return;
      case "timestamptz": {
        const microseconds = BigInt(Date.parse(cell as string) - POSTGRES_EPOCH_MS) * 1000n;
        this.length = this.bytes.writeBigInt64BE(microseconds, this.length);
        return;
      }
      case "_text":
        return this.texts(cell as string[]);
      default:
        throw new Error(`COPY cannot write a column of type ${type}.`);
    }
  }
}
