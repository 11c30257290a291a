import type { Span } from "@/lib/core/format/span";
import type { HtmlElement, HtmlText, Inventory } from "@/lib/core/html/inventory";
import type { MarkupGap } from "./claims";
import type { Shortcode } from "./find-shortcodes";

export type MarkupNode = Span &
  (
    | { kind: "text"; text: HtmlText; gap?: MarkupGap }
    | { kind: "comment" }
    | { kind: "shortcode"; shortcode: Shortcode; gap: MarkupGap }
    | ElementNode
  );

export interface ElementNode extends Span {
  kind: "element";
  element: HtmlElement;
  children: MarkupNode[];
  gap?: MarkupGap;
  attributeGaps: MarkupGap[];
}

/** The inventory as a tree, with each gap on its node. Stray end tags are left out, as browsers leave them out. */
export function markupTree(html: string, { elements, texts }: Inventory, gaps: MarkupGap[]): MarkupNode[] {
  const root: MarkupNode[] = [];
  const nodes = new Map<HtmlElement, ElementNode>();
  const childrenOf = (parent: HtmlElement | null): MarkupNode[] =>
    (parent && nodes.get(parent)?.children) ?? root;
  for (const element of elements) {
    const { start, end } = element;
    const node: ElementNode = { kind: "element", start, end, element, children: [], attributeGaps: [] };
    nodes.set(element, node);
    childrenOf(element.parent).push(node);
  }
  /** Shortcode markers and claimed text, which are cut out of the text around them. */
  const markers: Span[] = [];
  for (const gap of gaps) {
    if (gap.role === "waiting" && !gap.attribute) continue;
    const { element, shortcode, text } = gap;
    const node = element && nodes.get(element);
    if (node && gap.attribute) node.attributeGaps.push(gap);
    else if (node) node.gap = gap;
    if (text) {
      markers.push(gap);
      childrenOf(text.parent).push({ kind: "text", start: gap.start, end: gap.end, text, gap });
    }
    if (!shortcode) continue;
    markers.push(shortcode);
    childrenOf(shortcode.parent).push({
      kind: "shortcode",
      start: shortcode.start,
      end: shortcode.end,
      shortcode,
      gap,
    });
  }
  markers.sort((a, b) => a.start - b.start);
  let next = 0;
  for (const text of texts) {
    for (let start = text.start; start < text.end;) {
      while ((markers[next]?.end ?? Infinity) <= start) next++;
      const end = Math.min(text.end, markers[next]?.start ?? Infinity);
      if (end > start) childrenOf(text.parent).push({ kind: "text", start, end, text });
      start = end < text.end ? (markers[next]?.end ?? text.end) : end;
    }
  }
  for (const node of nodes.values()) {
    node.children = inOrder(html, node.children, node.element.innerStart, node.element.innerEnd);
  }
  return inOrder(html, root, 0, html.length);
}

/** Sorts siblings, leaves out those inside a shortcode's marker, and adds the comments between them. */
function inOrder(html: string, siblings: MarkupNode[], from: number, to: number): MarkupNode[] {
  const result: MarkupNode[] = [];
  let cursor = from;
  const addComments = (until: number): void => {
    const between = html.slice(cursor, until);
    const [first, last] = [between.indexOf("<!--"), between.lastIndexOf("-->")];
    if (first >= 0 && last > first)
      result.push({ kind: "comment", start: cursor + first, end: cursor + last + 3 });
  };
  for (const node of siblings.sort((a, b) => a.start - b.start)) {
    if (node.start < cursor) continue;
    if (node.start > cursor) addComments(node.start);
    result.push(node);
    cursor = node.end;
  }
  addComments(to);
  return result;
}
