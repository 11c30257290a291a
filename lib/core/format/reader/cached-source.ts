import type { ByteSource } from "./types";

const PAGE = 1024 * 1024;
const PAGES_KEPT = 4;

/** A zip is read in thousands of tiny ranges, each of which might otherwise be a query. */
export function cachedSource(source: ByteSource): ByteSource {
  const pages = new Map<number, Buffer>();

  async function page(start: number): Promise<Buffer> {
    let bytes = pages.get(start);
    if (!bytes) {
      const parts: Uint8Array[] = [];
      for await (const part of source.read(start, Math.min(start + PAGE, source.size))) parts.push(part);
      bytes = Buffer.concat(parts);
    }
    pages.delete(start);
    pages.set(start, bytes);
    for (const oldest of pages.keys()) if (pages.size > PAGES_KEPT) pages.delete(oldest);
    return bytes;
  }

  return {
    name: source.name,
    size: source.size,
    async *read(start, end) {
      for (let at = start - (start % PAGE); at < Math.min(end, source.size); at += PAGE) {
        yield (await page(at)).subarray(Math.max(start - at, 0), end - at);
      }
    },
  };
}
