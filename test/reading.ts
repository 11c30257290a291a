import { pack } from "tar-stream";
import { readSource } from "@/lib/core/format/reader/read-source";
import { bytesSource } from "@/lib/core/format/reader/sources";
import type { ByteSource, ReadItem, ReadOptions } from "@/lib/core/format/reader/types";

export const article = (id: string, title = `Câmara aprova “orçamento” — ${id}`) => ({
  document: "migration.article",
  revision: "0.10",
  id,
  content: { title, body: [{ type: "paragraph", html: 'Um <a href="/x">{texto}</a>, ].' }] },
  metadata: { authors: [{ id: `${id}-author` }] },
  objects: { authors: [{ id: `${id}-author`, name: "Redacção" }] },
});

export const ndjson = (values: unknown[]): string =>
  values.map((value) => `${JSON.stringify(value)}\n`).join("");

export async function itemsOf(source: ByteSource, options?: ReadOptions): Promise<ReadItem[]> {
  const items: ReadItem[] = [];
  for await (const group of readSource(source, options)) items.push(...group);
  return items;
}

export const read = (content: string | Uint8Array, name = "f"): Promise<ReadItem[]> =>
  itemsOf(bytesSource(name, Buffer.from(content)));

export const valuesOf = (items: ReadItem[]): unknown[] =>
  items.flatMap((item) => (item.type === "record" ? [item.value] : []));

/** Each item as "TYPE:LINE", with a record's id in place of its type. */
export const outline = (items: ReadItem[]): string[] =>
  items.map((item) => {
    const id = item.type === "record" && (item.value as { id?: string } | null)?.id;
    return `${id || item.type}:${item.line}`;
  });

export async function tarOf(files: Record<string, string | Uint8Array>): Promise<Buffer> {
  const tar = pack();
  for (const [name, content] of Object.entries(files))
    tar.entry({ name, mtime: new Date(0) }, Buffer.from(content));
  tar.finalize();
  const parts: Uint8Array[] = [];
  for await (const part of tar) parts.push(part as Uint8Array);
  return Buffer.concat(parts);
}

const WINDOWS_1252: Record<string, string> = { "“": "\x93", "”": "\x94", "—": "\x97", "€": "\x80" };

export const windows1252 = (text: string): Buffer =>
  Buffer.from(
    text.replace(/[“”—€]/g, (character) => WINDOWS_1252[character]!),
    "latin1",
  );
