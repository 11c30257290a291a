import { BLOCK, TABLE_PARTS, UNSEEN, VOID } from "@/lib/core/html/elements";
import { attributeOf, inventory, type HtmlElement, type HtmlText } from "@/lib/core/html/inventory";

/** Uploaded HTML cut into pieces that, joined again, give back every character. */
export type MarkupNode =
  | { kind: "text"; raw: string }
  | { kind: "element"; name: string; open: string; close: string; children: MarkupNode[] }
  /** Shown as a labelled chip: it can be moved or deleted, but not altered. */
  | { kind: "sealed"; raw: string; label: string };

const SEALED = new Set([
  ...UNSEEN,
  "object",
  "svg",
  "math",
  "video",
  "audio",
  "form",
  "select",
  "textarea",
  "canvas",
  "applet",
  "xmp",
]);
const LABELS = new Map([
  ["img", "Image"],
  ["iframe", "Embedded page"],
  ["object", "Embedded object"],
  ["embed", "Embedded object"],
  ["hr", "Rule"],
]);

function labelOf(element: HtmlElement): string {
  const name = LABELS.get(element.name) ?? element.name.charAt(0).toUpperCase() + element.name.slice(1);
  const alt = attributeOf(element, "alt");
  return alt ? `${name}: ${alt.slice(0, 40)}` : name;
}

const isBlock = (node: MarkupNode | undefined): node is MarkupNode & { kind: "element" } =>
  node?.kind === "element" && (BLOCK.has(node.name) || TABLE_PARTS.has(node.name) || node.name === "br");

/** White space beside a block or line break would show as a blank line, so it is stored with the tag. */
function tuckSpace(nodes: MarkupNode[]): MarkupNode[] {
  return nodes.filter((node, index) => {
    if (node.kind !== "text") return true;
    const [before, after] = [nodes[index - 1], nodes[index + 1]];
    const space = /^[ \t\r\n]*/.exec(node.raw)?.[0] ?? "";
    if (isBlock(before)) before.close += space;
    else if (isBlock(after) && space === node.raw) after.open = space + after.open;
    else return true;
    node.raw = node.raw.slice(space.length);
    return node.raw !== "";
  });
}

export function markupTree(html: string): MarkupNode[] {
  const { elements, texts } = inventory(html);
  const within = new Map<HtmlElement | null, (HtmlElement | HtmlText)[]>();
  for (const piece of [...elements, ...texts].sort((a, b) => a.start - b.start)) {
    if (!within.get(piece.parent)?.push(piece)) within.set(piece.parent, [piece]);
  }

  function nodeOf(piece: HtmlElement | HtmlText): MarkupNode {
    const raw = html.slice(piece.start, piece.end);
    if (!("name" in piece)) return { kind: "text", raw };
    const { name, start, innerStart, innerEnd, end } = piece;
    const children = SEALED.has(name) ? [] : nodesOf(piece, innerStart, innerEnd);
    // An element with nothing in it, such as an anchor, would be dropped by the browser's editing.
    if (name !== "br" && !TABLE_PARTS.has(name) && (VOID.has(name) || children.length === 0)) {
      return {
        kind: "sealed",
        raw,
        label: VOID.has(name) || SEALED.has(name) ? labelOf(piece) : "Empty markup",
      };
    }
    return {
      kind: "element",
      name,
      open: html.slice(start, innerStart),
      close: html.slice(innerEnd, end),
      children,
    };
  }

  function nodesOf(parent: HtmlElement | null, from: number, to: number): MarkupNode[] {
    const nodes: MarkupNode[] = [];
    let at = from;
    const reach = (offset: number): void => {
      const raw = html.slice(at, offset);
      if (raw)
        nodes.push({ kind: "sealed", raw, label: raw.startsWith("<!") ? "Hidden note" : "Broken markup" });
    };
    for (const piece of within.get(parent) ?? []) {
      reach(piece.start);
      nodes.push(nodeOf(piece));
      at = piece.end;
    }
    reach(to);
    return tuckSpace(nodes);
  }
  return nodesOf(null, 0, html.length);
}
