import { Parser } from "htmlparser2";
import { LIMITS } from "@/lib/core/format/limits";

export interface Field {
  name: string;
  attributes: Record<string, string>;
  text: string;
}

/** An item, an author, a term, or one of the values that describe the site. */
export interface WxrRecord {
  name: string;
  line: number;
  fields: Field[];
  comments: number;
  fault?: string;
}

const RECORDS = new Set(["item", "wp:author", "wp:wp_author", "wp:category", "wp:tag", "wp:term"]);
const SITE_VALUES = new Set(["link", "wp:base_site_url", "wp:base_blog_url"]);
/** These only group other fields. */
const GROUPS = new Set(["wp:postmeta", "wp:termmeta", "wp:comment", "wp:commentmeta"]);
const isField = (name: string): boolean =>
  /^(?:(?:wp|dc|content|excerpt):|(?:title|link|guid|pubDate|description|category)$)/.test(name);

const writeTag = (name: string, attributes: Record<string, string>): string =>
  `<${name}${Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${value.replaceAll('"', "&quot;")}"`)
    .join("")}>`;

/**
 * Cuts a WordPress export into records. It goes by the names of elements and not by their nesting, so a stray tag
 * does no harm. The parser knows only XML's five entities, and never opens a file or an address.
 */
export class WxrSplitter {
  /** Whether the file's last element was seen. */
  whole = false;
  line = 1;
  private records: WxrRecord[] = [];
  private record: WxrRecord | undefined;
  private field: Field | undefined;
  private inComment = false;
  private size = 0;
  private piece = { text: "", start: 0, counted: 0 };
  private readonly parser: Parser = new Parser(
    {
      onopentag: (name, attributes) => this.open(name, attributes),
      onclosetag: (name, implied) => this.close(name, implied),
      ontext: (text) => this.write(text),
      oncomment: (text) => this.write(`<!--${text}-->`),
    },
    { xmlMode: true },
  );

  push(text: string): WxrRecord[] {
    this.piece = { text, start: this.piece.start + this.piece.text.length, counted: 0 };
    this.parser.write(text);
    this.countLines(text.length);
    return this.records.splice(0);
  }

  end(): WxrRecord[] {
    this.endRecord("The file ends in the middle of it");
    return this.records.splice(0);
  }

  private countLines(upTo: number): void {
    const { piece } = this;
    for (
      let at = piece.text.indexOf("\n", piece.counted);
      at >= 0 && at < upTo;
      at = piece.text.indexOf("\n", at + 1)
    )
      this.line++;
    piece.counted = Math.max(piece.counted, upTo);
  }

  private endRecord(fault?: string): void {
    if (this.record) this.records.push({ ...this.record, fault: this.record.fault ?? fault });
    [this.record, this.field, this.inComment, this.size] = [undefined, undefined, false, 0];
  }

  private open(name: string, attributes: Record<string, string>): void {
    if (RECORDS.has(name) || (!this.record && SITE_VALUES.has(name))) {
      this.endRecord("It has no end tag");
      this.countLines(this.parser.startIndex - this.piece.start);
      this.record = { name, line: this.line, fields: [], comments: 0 };
      if (RECORDS.has(name)) return;
    }
    if (!this.record) return;
    // Some exporters write an article's markup without escaping it.
    if ((this.field && !name.includes(":")) || !isField(name)) return this.write(writeTag(name, attributes));
    if (name === "wp:comment") [this.inComment, this.record.comments] = [true, this.record.comments + 1];
    this.field = this.inComment || GROUPS.has(name) ? undefined : { name, attributes, text: "" };
    if (this.field) this.record.fields.push(this.field);
  }

  private close(name: string, implied: boolean): void {
    if (name === "channel" || name === "rss") this.whole ||= !implied;
    if (name === this.record?.name) this.endRecord();
    else if (name === "wp:comment") this.inComment = false;
    else if (name === this.field?.name) this.field = undefined;
    else if (!implied) this.write(`</${name}>`);
  }

  private write(text: string): void {
    if (!this.field || !this.record) return;
    this.size += text.length;
    if (this.size <= LIMITS.documentBytes) this.field.text += text;
    else this.record.fault = `It is past the limit of ${LIMITS.documentBytes / 2 ** 20} MB`;
  }
}
