import { decodeHTMLAttribute } from "entities/decode";
import { Tokenizer, type TokenizerCallbacks } from "htmlparser2";
import { LIMITS } from "@/lib/core/format/limits";
import type { Span } from "@/lib/core/format/span";
import { BLOCK, IMPLIED_ENDS, OPTIONAL_END, PARAGRAPH_SCOPE, VOID } from "./elements";

export interface HtmlAttribute extends Span {
  /** Lower case. */
  name: string;
  /** With its entities decoded. */
  value: string;
}

export interface HtmlElement extends Span {
  /** Lower case. */
  name: string;
  attributes: HtmlAttribute[];
  /** Where its content lies. `innerEnd` equals `end` when it has no end tag. */
  innerStart: number;
  innerEnd: number;
  parent: HtmlElement | null;
}

/** Text as written, entities and all. */
export interface HtmlText extends Span {
  parent: HtmlElement | null;
}

export interface MarkupProblem extends Span {
  /** The string ends inside a tag; an element is never closed, or is closed by its parent; an end tag closes nothing. */
  kind: "cut-off" | "unclosed" | "misnested" | "stray";
  /** Empty for `cut-off`. */
  name: string;
}

export interface Inventory {
  /** In the order of their start tags. */
  elements: readonly HtmlElement[];
  texts: readonly HtmlText[];
  /** With what browsers read as comments, such as Word's `<![endif]>`. CDATA is not among them. */
  comments: readonly Span[];
  /** Only what HTML does not excuse: an `li` or `p` needs no end tag. */
  problems: readonly MarkupProblem[];
  /** Nested past `LIMITS.htmlDepth`; reading stopped there. */
  tooDeep: boolean;
}

const NONE: readonly never[] = [];

/** Builds on the tokenizer, because htmlparser2's parser hides stray end tags and where attributes lie. */
class InventoryBuilder implements TokenizerCallbacks, Inventory {
  elements: HtmlElement[] = [];
  texts: HtmlText[] = [];
  comments: Span[] = [];
  problems: MarkupProblem[] = [];
  tooDeep = false;
  private readonly html: string;
  private readonly tokenizer = new Tokenizer({ decodeEntities: false, recognizeSelfClosing: true }, this);
  private readonly open: HtmlElement[] = [];
  private tag: HtmlElement | undefined;
  private attribute: HtmlAttribute | undefined;
  /** How far the string is accounted for. */
  private read = 0;
  /** Paragraphs that a block ended, whose `</p>` may still come. */
  private endedParagraphs = 0;

  constructor(html: string) {
    this.html = html;
    this.tokenizer.write(html);
    this.tokenizer.end();
    if (!this.tooDeep && this.read < html.length) this.problem("cut-off", "", this.read, html.length);
    this.closeFrom(0, html.length, "unclosed");
  }

  ontext(start: number, end: number): void {
    if (start < this.read) return;
    const last = this.texts.at(-1);
    if (last?.end === start) last.end = end;
    else this.texts.push({ start, end, parent: this.open.at(-1) ?? null });
    this.read = end;
  }

  onopentagname(start: number, end: number): void {
    const name = this.html.slice(start, end).toLowerCase();
    this.tag = { name, attributes: [], start: start - 1, end, innerStart: end, innerEnd: end, parent: null };
  }

  onattribname(start: number, end: number): void {
    this.attribute = { name: this.html.slice(start, end).toLowerCase(), value: "", start, end };
  }

  onattribdata(start: number, end: number): void {
    if (this.attribute) this.attribute.value += this.html.slice(start, end);
  }

  onattribend(_quote: number, end: number): void {
    const { attribute } = this;
    if (!attribute) return;
    if (attribute.value.includes("&")) attribute.value = decodeHTMLAttribute(attribute.value);
    attribute.end = end;
    this.tag?.attributes.push(attribute);
  }

  onopentagend(at: number): void {
    this.startElement(at + 1, false);
  }

  onselfclosingtag(at: number): void {
    this.startElement(at + 1, true);
  }

  onclosetag(start: number, nameEnd: number): void {
    const end = this.html.indexOf(">", nameEnd) + 1;
    if (end === 0) return;
    this.read = end;
    const name = this.html.slice(start, nameEnd).toLowerCase();
    let depth = this.open.length - 1;
    while (depth >= 0 && this.open[depth]?.name !== name) depth--;
    const element = this.open[depth];
    if (element) {
      this.closeFrom(depth + 1, start - 2, "misnested");
      this.open.pop();
      element.innerEnd = start - 2;
      element.end = end;
    } else if (name === "p" && this.endedParagraphs > 0) this.endedParagraphs--;
    else if (!VOID.has(name)) this.problem("stray", name, start - 2, end);
  }

  oncomment(from: number, end: number): void {
    if (end >= this.html.length) return;
    const start = this.html.lastIndexOf("<", from - 1);
    if (start >= this.read && !this.html.slice(start, start + 11).includes("[CDATA["))
      this.comments.push({ start, end: end + 1 });
    this.read = end + 1;
  }

  oncdata(start: number, end: number): void {
    this.oncomment(start, end);
  }

  ondeclaration(start: number, end: number): void {
    this.oncomment(start, end);
  }

  // Entities are left as written, and HTML has no processing instructions.
  onattribentity(): void {}
  ontextentity(): void {}
  onprocessinginstruction(): void {}
  onend(): void {}

  private startElement(end: number, selfClosing: boolean): void {
    const element = this.tag;
    if (!element) return;
    this.endImplied(element);
    this.read = element.end = element.innerStart = element.innerEnd = end;
    element.parent = this.open.at(-1) ?? null;
    this.elements.push(element);
    if (selfClosing || VOID.has(element.name)) return;
    if (this.open.push(element) > LIMITS.htmlDepth) {
      this.tooDeep = true;
      this.tokenizer.pause();
    }
  }

  private endImplied({ name, start }: HtmlElement): void {
    if (this.open.length === 0) return;
    const implied = IMPLIED_ENDS.get(name);
    if (implied) {
      const floor = this.open.findLastIndex((element) => implied.within.has(element.name));
      const depth = this.open.findIndex((element, index) => index > floor && implied.ends.has(element.name));
      if (depth >= 0) this.closeFrom(depth, start, "misnested");
    }
    if (!BLOCK.has(name)) return;
    const depth = this.open.findLastIndex(
      (element) => element.name === "p" || PARAGRAPH_SCOPE.has(element.name),
    );
    // With a tag still open inside the paragraph, the writer plainly meant the block to lie within both.
    if (depth === this.open.length - 1 && this.open[depth]?.name === "p") {
      this.closeFrom(depth, start, "misnested");
      this.endedParagraphs++;
    }
  }

  /** Ends, without an end tag, the open elements from `depth` inwards. */
  private closeFrom(depth: number, at: number, kind: "unclosed" | "misnested"): void {
    if (depth >= this.open.length) return;
    for (const element of this.open.splice(depth)) {
      element.end = element.innerEnd = at;
      if (OPTIONAL_END.has(element.name) || this.tooDeep) continue;
      this.problem(kind, element.name, element.start, element.innerStart);
    }
  }

  private problem(kind: MarkupProblem["kind"], name: string, start: number, end: number): void {
    this.problems.push({ kind, name, start, end });
  }
}

/** What an HTML string holds, and where, in one pass. */
export function inventory(html: string): Inventory {
  if (html.includes("<")) return new InventoryBuilder(html);
  const texts = html ? [{ start: 0, end: html.length, parent: null }] : NONE;
  return { elements: NONE, texts, comments: NONE, problems: NONE, tooDeep: false };
}

export function attributeOf(element: HtmlElement, name: string): string | undefined {
  return element.attributes.find((attribute) => attribute.name === name)?.value;
}

/** The nearest element around `node` that has one of the names. */
export function enclosing(node: HtmlElement | HtmlText, names: ReadonlySet<string>): HtmlElement | null {
  let { parent } = node;
  while (parent && !names.has(parent.name)) parent = parent.parent;
  return parent;
}
