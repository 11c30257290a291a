import { decodeHTML } from "entities/decode";
import { asList, asObject, asText, isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { BracketCodes } from "./bracket-codes";
import { readMarkup } from "./read-markup";
import { countEach, Reading, wordsOf } from "./reading";

const TEXT_FIELDS = ["title", "alternate_title", "description"];
const MEDIUM_FIELDS = ["title", "lead", "description", "html"];
export const BODY = "/content/body";

const keyOf = (medium: JsonObject): string => `${asText(medium.type)}.${asText(medium.id)}`;
const mediaOf = (document: JsonObject): JsonObject[] =>
  asList(asObject(document.objects).media).map(asObject);
export const blocksOf = (document: JsonObject): Json[] => asList(asObject(document.content).body);

function signature(block: Json): string {
  const { type, html, media, author_names: speakers } = asObject(block);
  return `${asText(type)} ${media ? keyOf(asObject(media)) : ""} ${asList(speakers).join()} ${asText(html)}`;
}

/** Reads the parts of a document that differ from another's. What is the same in both is the same for the reader. */
class ChangedReader {
  readonly reading = new Reading();
  private readonly ownMedia: Map<string, JsonObject>;
  private readonly otherMedia: Map<string, JsonObject>;
  private readonly codes: BracketCodes;

  constructor(
    private readonly own: JsonObject,
    private readonly other: JsonObject,
  ) {
    const byKey = (document: JsonObject) =>
      new Map(mediaOf(document).map((medium) => [keyOf(medium), medium]));
    [this.ownMedia, this.otherMedia] = [byKey(own), byKey(other)];
    // Both documents, so that a code counts as one on both sides even if only one of them still closes it.
    this.codes = new BracketCodes(
      [...blocksOf(own), ...blocksOf(other)].map((block) => asText(asObject(block).html)),
    );
  }

  read(): Reading {
    const [content, others] = [asObject(this.own.content), asObject(this.other.content)];
    for (const field of TEXT_FIELDS) {
      if (content[field] !== others[field]) this.readText(content[field], `/content/${field}`);
    }
    if (content.hero && keyOf(asObject(content.hero)) !== keyOf(asObject(others.hero))) {
      this.readMedium(asObject(content.hero), "/content/hero");
    }
    this.readBody();
    mediaOf(this.own).forEach((medium, position) => {
      const twin = this.otherMedia.get(keyOf(medium));
      for (const field of MEDIUM_FIELDS.filter((name) => twin && medium[name] !== twin[name])) {
        this.readText(medium[field], `/objects/media/${position}/${field}`, field === "description");
      }
    });
    return this.reading;
  }

  private readText(html: Json | undefined, path: string, isCaption = false): boolean {
    return typeof html === "string" && readMarkup(this.reading, html, path, this.codes, isCaption);
  }

  private readBody(): void {
    const blocks = blocksOf(this.own);
    const others = blocksOf(this.other);
    if (blocks === others) return;
    const signatures = blocks.map(signature);
    const [ownCopies, otherCopies] = [countEach(signatures), countEach(others.map(signature))];
    blocks.forEach((value, position) => {
      if (value === null) return;
      const [block, path] = [asObject(value), `${BODY}/${position}`];
      const html = this.codes.escapeListings(typeof value === "string" ? value : asText(block.html));
      const signed = signatures[position] ?? "";
      const copies = ownCopies.get(signed);
      if (copies === otherCopies.get(signed)) {
        // The whole block stands as one word, to see whether the order holds. One of several copies cannot show that.
        if (copies !== 1) return;
        this.reading.words.push({ text: ` ${signed}`, path, struck: false, caption: undefined });
      } else if (block.type === "media") this.readMedium(asObject(block.media), path);
      else if (block.type !== "article") {
        const seen = this.readText(html, path);
        if (!seen && (block.type === "paragraph" || block.type === "quote"))
          this.reading.emptyBlocks.push(path);
        if (block.type === "quote")
          this.readText(asList(block.author_names).map(asText).join(" "), path, true);
      }
    });
  }

  /** A medium that only this document defines was made from markup, so it is read where it stands. */
  private readMedium(reference: JsonObject, path: string): void {
    const key = keyOf(reference);
    const medium = this.ownMedia.get(key) ?? {};
    const made = this.ownMedia.has(key) && !this.otherMedia.has(key);
    const kind = reference.type === "image" || reference.type === "gallery" ? "picture" : "player";
    const url = asText(medium.url);
    const id = made ? undefined : asText(reference.id);
    if (id || url) this.reading.things.push({ kind, path, id, addresses: url ? [url] : [] });
    if (!made) return;
    for (const field of MEDIUM_FIELDS) this.readText(medium[field], path, field !== "html");
    if (reference.type !== "gallery") return;
    for (const image of asList(medium.images)) this.readMedium({ type: "image", id: image }, path);
  }
}

export const readChanged = (own: JsonObject, other: JsonObject): Reading =>
  new ChangedReader(own, other).read();

/** The words that stand anywhere in the changed values of a document, tags and unknown fields included. */
export function writtenWords(own: JsonObject, other: JsonObject): Map<string, number> {
  const texts: string[] = [];
  const visit = (value: Json | undefined, twin: Json | undefined, depth: number): void => {
    if (value === twin || value === null || value === undefined || depth > 8) return;
    if (Array.isArray(value)) {
      const kept = new Set(asList(twin));
      value.forEach((item, index) => kept.has(item) || visit(item, asList(twin)[index], depth + 1));
    } else if (isJsonObject(value)) {
      for (const [name, item] of Object.entries(value)) visit(item, asObject(twin)[name], depth + 1);
    } else texts.push(decodeHTML(decodeHTML(String(value))));
  };
  visit(own, other, 0);
  return countEach(wordsOf(texts.join(" ").toLowerCase()));
}
