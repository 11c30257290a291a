import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import { Parser, type Handler } from "htmlparser2";
import { webUrl } from "@/lib/core/html/allowed-url";
import { names, separatesWords } from "@/lib/core/html/elements";
import { letters } from "@/lib/core/html/letters";

export interface PageElement {
  tag: string;
  attributes: Record<string, string>;
  parent: PageElement | null;
  /** Its range in the HTML. */
  start: number;
  end: number;
  /** Its range in the outline's text. */
  from: number;
  to: number;
}

/** A run of text that a browser shows as one paragraph. */
export interface Block {
  /** The nearest element around it that is not inline. */
  element: PageElement;
  start: number;
  end: number;
  from: number;
  to: number;
  letters: string;
}

/** What a reader sees of some HTML, in the order of the source. */
export interface Outline {
  html: string;
  text: string;
  root: PageElement;
  elements: PageElement[];
  blocks: Block[];
  /** The `<title>`. */
  title: string;
  /** The `content` of each `<meta>`, and the `href` of the `<base>` and canonical link, by name. */
  meta: Map<string, string>;
  language: string;
}

export class TooDeep extends Error {}

const DEEPEST = 1000;
const UNSHOWN = names(
  "script style template noscript title svg select textarea button label datalist dialog",
);
/** These are shown, but what they hold is only a fallback. */
export const PLAYERS = names("iframe video audio object embed amp-iframe amp-youtube lite-youtube");
/** Shortcodes and Markdown addresses that the site failed to expand are code, not text. */
const SHORTCODE =
  /\[\/[a-z][\w-]{2,30}\]|\[[a-z][\w-]{1,30}\s+[\w-]+=[^[\]]{0,2000}\]|\]\(https?:\S{1,500}\)/g;

export const withoutShortcodes = (text: string): string =>
  text.includes("]") ? text.replace(SHORTCODE, " ") : text;

const isHidden = ({ hidden, style }: Record<string, string>): boolean =>
  hidden !== undefined || (style !== undefined && /display\s*:\s*none/i.test(style));

const decoded = (text: string): string => (text.includes("&") ? decodeHTML(text) : text);

function decodeValues(attributes: Record<string, string>): void {
  for (const name in attributes) {
    const value = attributes[name];
    if (value?.includes("&")) attributes[name] = decodeHTMLAttribute(value);
  }
}

/** Reads HTML in one pass. It throws `TooDeep` for nesting that no real page has. */
export function outlineOf(html: string, { showHidden = false } = {}): Outline {
  const root: PageElement = {
    tag: "",
    attributes: {},
    parent: null,
    start: -1,
    end: html.length,
    from: 0,
    to: 0,
  };
  const elements: PageElement[] = [];
  const blocks: Block[] = [];
  const meta = new Map<string, string>();
  const holders = [root];
  let [open, text, title, language] = [root, "", "", ""];
  const run = { text: "", start: 0 };
  /** How many elements are open in a part that is not shown, and the outermost of them. */
  let [unshown, unshownTag] = [0, ""];
  let [depth, afterBreak] = [0, false];

  function endBlock(end: number, next: number): void {
    if (run.text !== "") {
      const own = letters(withoutShortcodes(run.text));
      const from = text.length - run.text.length;
      if (own)
        blocks.push({
          element: holders.at(-1) ?? root,
          start: run.start,
          end,
          from,
          to: text.length,
          letters: own,
        });
      text += " ";
    }
    run.text = "";
    run.start = next;
    afterBreak = false;
  }
  function addText(data: string): void {
    if (run.text === "" && data.length < 100 && data.trim() === "") return;
    text += data;
    run.text += data;
  }
  function note(name: string | undefined, value: string | undefined): void {
    if (name && value && !meta.has(name.toLowerCase())) meta.set(name.toLowerCase(), value.trim());
  }

  const handler: Partial<Handler> = {
    onopentag(tag, attributes) {
      if (++depth > DEEPEST) throw new TooDeep(`Its elements are nested more than ${DEEPEST} deep.`);
      decodeValues(attributes);
      if (unshown > 0) {
        // A player may name its file in a child.
        const file =
          tag === "param" ? /^(movie|src)$/i.test(attributes.name ?? "") && attributes.value : attributes.src;
        if (file && PLAYERS.has(unshownTag)) open.attributes.src ??= file;
        return void unshown++;
      }
      if (tag === "meta")
        note(attributes.property ?? attributes.name ?? attributes.itemprop, attributes.content);
      else if (tag === "link" && attributes.rel?.toLowerCase() === "canonical")
        note("canonical", attributes.href);
      else if (tag === "base") note("base", attributes.href);
      else if (tag === "html") language ||= attributes.lang ?? attributes["xml:lang"] ?? "";
      // Some sites hide the whole page until a script has run.
      const hidden = !showHidden && tag !== "body" && tag !== "html" && isHidden(attributes);
      if (UNSHOWN.has(tag) || hidden) return void ([unshown, unshownTag] = [1, hidden ? "" : tag]);

      const start = html.indexOf("<", parser.startIndex);
      if (tag === "br") {
        if (afterBreak) endBlock(start, parser.endIndex + 1);
        else addText("\n");
        afterBreak = true;
      } else if (separatesWords(tag)) endBlock(start, parser.endIndex + 1);
      open = { tag, attributes, parent: open, start, end: html.length, from: text.length, to: text.length };
      elements.push(open);
      if (tag !== "br" && separatesWords(tag)) holders.push(open);
      if (PLAYERS.has(tag)) [unshown, unshownTag] = [1, tag];
    },
    ontext(written) {
      if (unshown === 0) {
        const data = decoded(written);
        addText(data);
        if (afterBreak && data.trim()) afterBreak = false;
      } else if (unshownTag === "title") title += decoded(written);
      else if (unshownTag === "script")
        note("datepublished", /"datePublished"\s*:\s*"([^"]+)"/.exec(written)?.[1]);
    },
    onclosetag(tag, implied) {
      depth--;
      if (unshown > 0 && (--unshown > 0 || !PLAYERS.has(unshownTag))) return;
      const own = !implied || parser.startIndex <= open.start;
      open.to = text.length;
      open.end = own ? parser.endIndex + 1 : parser.startIndex;
      if (holders.at(-1) === open && open !== root) {
        endBlock(parser.startIndex, open.end);
        holders.pop();
      }
      open = open.parent ?? root;
    },
  };
  // When the parser need not look for entities, it skips over text and values, which is much quicker.
  const parser = new Parser(handler, { decodeEntities: false });
  parser.end(html);
  endBlock(html.length, html.length);
  root.to = text.length;
  return { html, text, root, elements, blocks, title: title.replace(/\s+/g, " ").trim(), meta, language };
}

export const textOf = ({ text }: Outline, { from, to }: { from: number; to: number }): string =>
  text.slice(from, to).replace(/\s+/g, " ").trim();

/** Whether the one is the other, or lies inside it. */
export const holds = (outer: PageElement, inner: { start: number }): boolean =>
  outer.start <= inner.start && inner.start < outer.end;

/** The element or its nearest ancestor that passes the test. */
export function closest(
  from: PageElement | null,
  test: (element: PageElement) => boolean,
): PageElement | null {
  let element = from;
  while (element && !test(element)) element = element.parent;
  return element;
}

/** What the page's relative links are resolved against. */
export const baseOf = ({ meta }: Outline, url: string): string =>
  webUrl(meta.get("base") ?? "", url)?.href ?? url;

/** The elements or blocks that start within a range of the HTML. It does not read the others, as a page may have very many. */
export function within<Part extends { start: number }>(
  parts: readonly Part[],
  { start, end }: { start: number; end: number },
): Part[] {
  function firstFrom(offset: number): number {
    let [low, high] = [0, parts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((parts[middle]?.start ?? 0) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  return parts.slice(firstFrom(start), firstFrom(end));
}
