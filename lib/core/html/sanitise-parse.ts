import { defaultTreeAdapter, html as spec, parseFragment, type DefaultTreeAdapterTypes } from "parse5";
import { LIMITS } from "@/lib/core/format/limits";

export type HtmlNode = DefaultTreeAdapterTypes.ChildNode;
export type HtmlElement = DefaultTreeAdapterTypes.Element;

/** The tree that a browser would build within a `div`, or `null` past the nesting limit. */
export function parseHtml(html: string): HtmlNode[] | null {
  let depth = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    // Stopping the parser matters: its work grows with the square of the depth.
    onItemPush() {
      if (++depth > LIMITS.htmlDepth + 1) throw new RangeError("Nested too deeply");
    },
    onItemPop: () => void depth--,
  };
  try {
    const context = defaultTreeAdapter.createElement("div", spec.NS.HTML, []);
    return parseFragment(context, html, { treeAdapter, scriptingEnabled: false }).childNodes;
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

export const isSvg = (element: HtmlElement): boolean => element.namespaceURI === spec.NS.SVG;

export const attribute = (element: HtmlElement, name: string): string =>
  element.attrs.find((candidate) => candidate.name === name)?.value ?? "";

export const childElements = (element: HtmlElement): HtmlElement[] =>
  element.childNodes.filter((child) => "tagName" in child);

export function textOf(node: HtmlNode): string {
  if ("value" in node) return node.value;
  return "childNodes" in node ? node.childNodes.map(textOf).join("") : "";
}
