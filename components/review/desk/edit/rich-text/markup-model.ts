import { decodeHTML } from "entities/decode";
import { BLOCK } from "@/lib/core/html/elements";
import { attributeOf, inventory } from "@/lib/core/html/inventory";
import { markupTree, type MarkupNode } from "./markup-tree";

/**
 * These tags are safe without attributes, so they are drawn as they are. Any other is drawn as a `span` or
 * `div`.
 */
const DRAWN = new Set(
  "a b strong i em u s sub sup code small cite br p ul ol li h2 h3 h4 blockquote pre table thead tbody tfoot tr td th".split(
    " ",
  ),
);
/**
 * The tags that the browser may add during editing and that are saved. Other tags that it adds are only
 * styling.
 */
const TYPED = new Set(["b", "i", "sub", "sup", "p", "ul", "ol", "li"]);

const escape = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const shown = (raw: string, pre: boolean): string =>
  pre ? decodeHTML(raw) : decodeHTML(raw).replace(/[ \t]*[\r\n]\s*/g, " ");

/** The length of the start of `markup` that reads as `words`. White space is not counted, as it is drawn differently. */
function offsetAfter(markup: string, words: string): number {
  let left = words.replace(/\s/g, "").length;
  for (const { 0: token, index } of markup.matchAll(/<br>|&#?\w+;|[^]/g)) {
    if (left <= 0) return index;
    if (token !== "<br>") left -= decodeHTML(token).replace(/\s/g, "").length;
  }
  return markup.length;
}

/**
 * Converts between uploaded HTML and an editable element. The element holds only nodes made here, with no
 * uploaded attribute. Each node remembers its original tags, and those tags are what is saved.
 */
export class MarkupModel {
  private readonly nodes: MarkupNode[] = [];
  private readonly texts = new WeakMap<Node, string>();

  draw(html: string): Node[] {
    return markupTree(html).map((node) => this.drawNode(node, false));
  }

  read(root: HTMLElement): string {
    if (!root.textContent.trim()) return "";
    // The browser keeps a line break at the end to hold the caret.
    return this.readChildren(root, false).replace(/(<br>)+$/, (breaks) =>
      this.nodeOf(root.lastChild) ? breaks : "",
    );
  }

  /** Where a place in the editable element is in the markup that `read` gives. */
  offsetOf(root: HTMLElement, container: Node, offset: number): number {
    const sealed = container.parentElement?.closest("[contenteditable=false]");
    const read = (node: Node): string => this.readNode(node, !!node.parentElement?.closest("pre"));
    let length = 0;
    if (!sealed && container instanceof Text)
      length = offsetAfter(read(container), container.data.slice(0, offset));
    else if (!sealed) {
      const before = [...container.childNodes].slice(0, offset);
      length = before.map(read).join("").length + (container === root ? 0 : this.openingOf(container).length);
    }
    for (let node: Node | null = sealed ?? container; node && node !== root; node = node.parentNode) {
      for (let other = node.previousSibling; other; other = other.previousSibling)
        length += read(other).length;
      if (node.parentNode && node.parentNode !== root) length += this.openingOf(node.parentNode).length;
    }
    return length;
  }

  addressOf(link: HTMLElement): string {
    const node = this.nodeOf(link);
    const [element] = node?.kind === "element" ? inventory(node.open).elements : [];
    return (element && attributeOf(element, "href")) ?? "";
  }

  /** Changes where a link leads, and keeps its other attributes. */
  setAddress(link: HTMLElement, address: string): void {
    const node = this.nodeOf(link);
    const tag = node?.kind === "element" ? node.open : "<a>";
    const old = inventory(tag).elements[0]?.attributes.find(({ name }) => name === "href");
    const href = `href="${escape(address).replaceAll('"', "&quot;")}"`;
    const open = old ? tag.slice(0, old.start) + href + tag.slice(old.end) : `<a ${href}${tag.slice(2)}`;
    this.tie(link, { kind: "element", name: "a", open, close: "</a>", children: [] });
    link.title = address;
  }

  private openingOf(element: Node): string {
    const node = this.nodeOf(element);
    const name = element.nodeName.toLowerCase();
    return node?.kind === "element" ? node.open : TYPED.has(name) ? `<${name}>` : "";
  }

  private tie(element: HTMLElement, node: MarkupNode): void {
    element.dataset.markup = String(this.nodes.push(node) - 1);
  }

  private nodeOf(element: Node | null): MarkupNode | undefined {
    return element instanceof HTMLElement ? this.nodes[Number(element.dataset.markup)] : undefined;
  }

  private drawNode(node: MarkupNode, pre: boolean): Node {
    if (node.kind === "text") {
      const text = document.createTextNode(shown(node.raw, pre));
      this.texts.set(text, node.raw);
      return text;
    }
    const name =
      node.kind === "sealed"
        ? "span"
        : DRAWN.has(node.name)
          ? node.name
          : BLOCK.has(node.name)
            ? "div"
            : "span";
    const element = document.createElement(name);
    this.tie(element, node);
    if (node.kind === "sealed") {
      element.contentEditable = "false";
      element.textContent = node.label;
      return element;
    }
    if (name === "a") {
      // The browser's editing commands need this attribute to recognise a link. The real address is not put
      // in the page.
      element.setAttribute("href", "#");
      element.title = this.addressOf(element);
    }
    element.append(...node.children.map((child) => this.drawNode(child, pre || name === "pre")));
    return element;
  }

  private readChildren(parent: Node, pre: boolean): string {
    return Array.from(parent.childNodes, (child) => this.readNode(child, pre)).join("");
  }

  private readNode(child: Node, pre: boolean): string {
    if (child instanceof Text) {
      const raw = this.texts.get(child);
      if (raw !== undefined && shown(raw, pre) === child.data) return raw;
      const text = escape(child.data).replaceAll("\u00a0", "&nbsp;");
      return pre ? text : text.replaceAll("\n", "<br>");
    }
    const node = this.nodeOf(child);
    if (node?.kind === "sealed") return node.raw;
    const name = child.nodeName.toLowerCase();
    const inner = this.readChildren(child, pre || name === "pre");
    if (node?.kind === "element") return node.open + inner + node.close;
    if (name === "br") return "<br>";
    return TYPED.has(name) && inner ? `<${name}>${inner}</${name}>` : inner;
  }
}
