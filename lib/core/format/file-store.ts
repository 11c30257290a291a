import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const PAGE = 1024 * 1024;

/** About how many bytes of memory a value takes. This is several times quicker than writing it as JSON. */
function sizeOf(value: unknown): number {
  if (typeof value === "string") return 24 + value.length;
  if (typeof value !== "object" || value === null) return 8;
  let size = 32;
  if (Array.isArray(value)) for (const each of value) size += sizeOf(each);
  else for (const name in value) size += sizeOf((value as Record<string, unknown>)[name]);
  return size;
}

/** Keeps its first items in memory and the rest, as JSON, in a temporary file. Close it after use. */
export class FileStore<T> {
  private readonly head: T[] = [];
  /** Where each further item starts in the file, and where the last one ends. */
  private readonly offsets = [0];
  private readonly unwritten = Buffer.allocUnsafe(PAGE);
  private unwrittenBytes = 0;
  private file: { folder: string; descriptor: number } | undefined;

  /** `room` is how many bytes the first items may take in memory. Using the file takes about 25% more time. */
  constructor(private room = 0) {}

  push(item: T): number {
    if (this.room > 0 && (this.room -= sizeOf(item)) >= 0) return this.head.push(item);
    const text = JSON.stringify(item);
    const mostBytes = text.length * 3;
    if (this.unwrittenBytes + mostBytes > PAGE) this.flush();
    let bytes: number;
    if (mostBytes > PAGE) {
      writeFileSync(this.descriptor(), text);
      bytes = Buffer.byteLength(text);
    } else {
      bytes = this.unwritten.write(text, this.unwrittenBytes);
      this.unwrittenBytes += bytes;
    }
    return this.head.length + this.offsets.push((this.offsets.at(-1) ?? 0) + bytes) - 1;
  }

  at(position: number): T | undefined {
    if (position < this.head.length) return this.head[position];
    const start = this.offsets[position - this.head.length];
    const end = this.offsets[position - this.head.length + 1];
    if (start === undefined || end === undefined) return undefined;
    return JSON.parse(this.read(start, end - start).toString()) as T;
  }

  *entries(): Generator<[number, T]> {
    yield* this.head.entries();
    let page: Buffer = Buffer.alloc(0);
    let pageStart = 0;
    let start = 0;
    let position = this.head.length;
    for (const end of this.offsets.slice(1)) {
      if (end > pageStart + page.length) page = this.read((pageStart = start), Math.max(PAGE, end - start));
      yield [position++, JSON.parse(page.toString("utf8", start - pageStart, end - pageStart)) as T];
      start = end;
    }
  }

  close(): void {
    if (!this.file) return;
    closeSync(this.file.descriptor);
    rmSync(this.file.folder, { recursive: true, force: true });
    this.file = undefined;
  }

  private read(start: number, length: number): Buffer {
    this.flush();
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.descriptor(), bytes, 0, length, start));
  }

  private flush(): void {
    if (this.unwrittenBytes)
      writeFileSync(this.descriptor(), this.unwritten.subarray(0, this.unwrittenBytes));
    this.unwrittenBytes = 0;
  }

  private descriptor(): number {
    if (this.file) return this.file.descriptor;
    const folder = mkdtempSync(join(tmpdir(), "galley-"));
    this.file = { folder, descriptor: openSync(join(folder, "store"), "a+") };
    // Removed while open, so that not even a killed process leaves it behind. Windows does not allow that.
    if (process.platform !== "win32") rmSync(folder, { recursive: true });
    return this.file.descriptor;
  }
}
