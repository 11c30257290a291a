import { asList, asObject, isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { readSource } from "@/lib/core/format/reader/read-source";
import { fileSource } from "@/lib/core/format/reader/sources";
import { listFiles } from "@/lib/cli/list-files";
import type { ArchivePart } from "./generate-articles";

export async function readDocuments(paths: string[]): Promise<JsonObject[]> {
  const documents: JsonObject[] = [];
  for (const { path, member } of await listFiles(paths)) {
    for await (const items of readSource(await fileSource(path), { member })) {
      for (const item of items)
        if (item.type === "record" && isJsonObject(item.value)) documents.push(item.value);
    }
  }
  if (!documents.length) throw new Error(`There are no documents in ${paths.join(", ")}.`);
  return documents;
}

/**
 * The documents over and over. Each round has new ids for articles and media, and its own words, so that no copy
 * counts as the same story. Authors and taxonomies stay shared.
 */
export function* repeatDocuments(documents: JsonObject[], part: ArchivePart): Generator<JsonObject> {
  const texts = documents.map((document) => JSON.stringify(document));
  for (let number = part.from; number < part.from + part.count; number++) {
    const document = JSON.parse(texts[number % texts.length] ?? "{}") as JsonObject;
    const round = Math.floor(number / texts.length);
    rename(document, `~${part.seed}.${round}`);
    reword(asObject(document.content), `v${part.seed.toString(36)}x${round.toString(36)}`);
    yield document;
  }
}

/** Code, a tag or a shortcode, which are passed over; or else a space between two words. */
const SPACE = /<(script|style)[^]*?<\/\1>|<[^>]*>|\[[^\]]*\]|(?<=\p{L}) (?=\p{L})/gu;
const WORDS_BETWEEN = 12;

function reword(content: JsonObject, word: string): void {
  function varied(text: string): string {
    let spaces = 0;
    return text.replace(SPACE, (found) =>
      found === " " && spaces++ % WORDS_BETWEEN === 0 ? ` ${word} ` : found,
    );
  }
  if (typeof content.title === "string") content.title = varied(content.title);
  for (const block of asList(content.body).map(asObject))
    if (typeof block.html === "string") block.html = varied(block.html);
}

function rename(document: JsonObject, suffix: string): void {
  const renamed = (id: Json): Json => (id && typeof id !== "object" ? `${id}${suffix}` : id);
  function renameIn(owner: Json | undefined, ...fields: string[]): void {
    if (!isJsonObject(owner)) return;
    for (const field of fields) {
      const value = owner[field];
      if (value !== undefined) owner[field] = Array.isArray(value) ? value.map(renamed) : renamed(value);
    }
  }
  const content = asObject(document.content);
  renameIn(document, "id", "legacy_id");
  renameIn(content.hero, "id");
  for (const block of asList(content.body).map(asObject)) {
    renameIn(block.media, "id");
    renameIn(block.article, "id");
  }
  for (const related of asList(asObject(document.metadata).related)) renameIn(related, "id");
  for (const medium of asList(asObject(document.objects).media))
    renameIn(medium, "id", "thumbnail", "images");
  // An author's photo must keep its id, or the author would be defined differently in each round.
  const media = asList(asObject(document.objects).media);
  for (const { photo } of asList(asObject(document.objects).authors).map(asObject)) {
    const copy = photo ? media.map(asObject).find(({ id }) => id === renamed(photo)) : undefined;
    if (copy) media.push({ ...copy, id: photo });
  }
}
