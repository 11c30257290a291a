import { defaultTreeAdapter, parseFragment, type DefaultTreeAdapterTypes } from "parse5";
import { BRACES, BRACKETS, type BracketCodes } from "./bracket-codes";
import * as meaning from "./element-meaning";
import { attribute, type Element } from "./element-meaning";
import { WORD, wordsOf, type Reading, type Thing, type Word } from "./reading";

type Node = DefaultTreeAdapterTypes.ChildNode;

/** What an element passes on to everything inside it. */
interface Inherited extends Pick<Word, "struck" | "caption"> {
  uncertain: boolean;
  /** The link's address, the `picture`'s sources or the player that this lies in. */
  around: string[];
  player?: Thing;
}

/** Browsers give up at about this depth, and the parser's time grows with its square. */
const DEEPEST = 512;
const BARE_ADDRESS = /http(?:s|v\w?)?:\/\/[^\s<>"[\]]+/g;

function parse(html: string): Node[] {
  if (!/[<&]/.test(html)) return [{ nodeName: "#text", value: html, parentNode: null }];
  let depth = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPop: () => void depth--,
    onItemPush() {
      if (++depth > DEEPEST) throw new RangeError();
    },
  };
  try {
    // A table may be cut into several blocks. Its cells still part the words, although the parser drops them.
    return parseFragment(html.replace(/<\/?t[dhr]\b/gi, " $&"), { treeAdapter, scriptingEnabled: false })
      .childNodes;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return parse(html.replace(/<[^<>]*>|[<&]/g, " "));
  }
}

class MarkupReader {
  /** The visible text so far, and where each of its runs starts. */
  private text = "";
  private readonly runs: { start: number; from: Inherited }[] = [];
  private wordless = 0;

  constructor(
    private readonly reading: Reading,
    private readonly path: string,
    private readonly codes: BracketCodes,
  ) {}

  /** Returns whether there is anything to see. */
  read(html: string, caption: object | undefined): boolean {
    const things = this.reading.things.length;
    for (const node of parse(html))
      this.visit(node, { struck: false, caption, uncertain: false, around: [] });
    this.addWords();
    return /\S/.test(this.text) || this.wordless > 0 || this.reading.things.length > things;
  }

  private write(text: string, from: Inherited): void {
    this.runs.push({ start: this.text.length, from });
    this.text += text.normalize().replace(/\u00ad|[\u200b-\u200d]|\ufeff|\0/g, "");
  }

  private add(kind: Thing["kind"], addresses: string[], mayBeLink?: boolean): Thing {
    const thing = { kind, addresses, mayBeLink, path: this.path };
    this.reading.things.push(thing);
    return thing;
  }

  private hide(node: Node): void {
    const text = "value" in node ? node.value : "data" in node ? node.data : "";
    for (const word of wordsOf(text)) this.reading.hidden.push(word);
    if ("childNodes" in node) for (const child of node.childNodes) this.hide(child);
  }

  private visit(node: Node, from: Inherited): void {
    if ("value" in node) return from.uncertain ? undefined : this.write(node.value, from);
    if (!("tagName" in node)) return this.hide(node);
    const name = node.tagName;
    const anchor = attribute(node, "id") ?? (name === "a" ? attribute(node, "name") : undefined);
    if (anchor) this.reading.anchors.set(anchor, this.path);
    if (meaning.SEEN_WITHOUT_WORDS.has(name)) this.wordless++;
    if (name === "script" && meaning.drawsSomething(node))
      this.add("player", meaning.addressesOf(node), true);
    if (meaning.isHidden(node)) {
      // A block that carries hidden markup has a purpose, although there is nothing to see.
      this.wordless++;
      return this.hide(node);
    }

    const inner = this.enter(node, from);
    const parts = !meaning.INLINE.has(name);
    if (parts) this.text += " ";
    const [start, things] = [this.text.length, this.reading.things.length];
    for (const child of node.childNodes) this.visit(child, inner);
    if (name === "a" && !from.uncertain) {
      const pictured =
        !meaning.leadsToOwnPage(node) &&
        this.reading.things.slice(things).some(({ kind }) => kind === "picture");
      if (pictured || /\S/.test(this.text.slice(start))) this.addLink(node, Boolean(anchor));
    }
    if (parts) this.text += " ";
  }

  private enter(element: Element, from: Inherited): Inherited {
    const name = element.tagName;
    const inner = {
      ...from,
      struck: from.struck || meaning.isStruck(element),
      caption: from.caption ?? (meaning.isCaption(element) ? {} : undefined),
      uncertain: from.uncertain || meaning.UNCERTAIN.has(name) || meaning.mayBeHidden(element),
    };
    const embedded = meaning.embeddedAddress(element);
    if (embedded) this.add("player", [embedded], true);
    if (from.player) from.player.addresses.push(...meaning.addressesOf(element));
    else if (meaning.PLAYERS.has(name)) {
      inner.uncertain = true;
      if (!from.uncertain && !meaning.mayBeHidden(element) && !meaning.isTiny(element))
        inner.player = this.add("player", meaning.addressesOf(element));
    } else if (name === "img") this.addPicture(element, from);
    else if (name === "a") inner.around = [...from.around, ...meaning.addressesOf(element)];
    else if (name === "picture") {
      inner.around = [
        ...from.around,
        ...element.childNodes.flatMap((child) => ("attrs" in child ? meaning.addressesOf(child) : [])),
      ];
    }
    return inner;
  }

  private addPicture(image: Element, from: Inherited): void {
    const addresses = meaning.addressesOf(image);
    if (addresses.length === 0) return void this.wordless++;
    this.add(meaning.mayBeOrnament(image) ? "ornament" : "picture", [...addresses, ...from.around]);
    const caption = attribute(image, "data-caption") ?? attribute(image, "data-image-caption");
    if (caption) new MarkupReader(this.reading, this.path, this.codes).read(caption, {});
  }

  private addLink(link: Element, isAnchor: boolean): void {
    const href = attribute(link, "href")
      ?.replace(/[\t\n\r]/g, "")
      .trim();
    if (href === undefined && isAnchor) return;
    if (!href || /^(?:#$|javascript:|https?:\/*$)/i.test(href)) this.reading.deadLinks.push(this.path);
    else this.add("link", [href], true);
  }

  /** Codes and bare addresses are blanked out, keeping every position, and the rest are words. */
  private addWords(): void {
    const { runs, path } = this;
    let run = 0;
    const runAt = (index: number): Inherited | undefined => {
      while ((runs[run + 1]?.start ?? Infinity) <= index) run++;
      return runs[run]?.from;
    };
    const blank = (text: string): string => " ".repeat(text.length);
    const uncoded = this.text
      .replace(BRACES, (whole, name: string, id: string) => `[${name} id=${id}]`.padEnd(whole.length))
      .replace(BRACKETS, (...match: [string, string, string, string]) => {
        const code = this.codes.read(match);
        if (code?.player) this.add("player", code.player, true);
        const caption = {};
        for (const text of wordsOf(code?.caption?.replace(/<[^<>]*>/g, " ") ?? "")) {
          this.reading.words.push({ text, path, struck: false, caption });
        }
        return code ? blank(match[0]) : match[0];
      });
    const plain = uncoded.replace(BARE_ADDRESS, (address) => {
      this.add("link", [address], true);
      return blank(address);
    });
    for (const { 0: text, index } of plain.matchAll(WORD)) {
      const from = runAt(index);
      this.reading.words.push({ text, path, struck: from?.struck ?? false, caption: from?.caption });
    }
  }
}

/** Adds what a reader gets from one HTML string, and says whether there is anything to see. */
export function readMarkup(
  reading: Reading,
  html: string,
  path: string,
  codes: BracketCodes,
  isCaption = false,
): boolean {
  return new MarkupReader(reading, path, codes).read(html, isCaption ? {} : undefined);
}
