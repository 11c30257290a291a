import { BLOCK, names, separatesWords, UNSEEN, VOID } from "@/lib/core/html/elements";
import { attributeOf, type HtmlAttribute, type HtmlElement } from "@/lib/core/html/inventory";
import { plainText } from "@/lib/core/html/plain-text";
import type { ElementNode } from "./markup-tree";
import { content, hole, type Piece, type Spacing } from "./pieces";
import {
  asCaptionedImage,
  converterFor,
  type ElementSite,
  type Fallbacks,
  type Rewriting,
  type MarkupConverters,
} from "./rewriting";

/** Splitting these would renumber a list or break a table, so their media follow them instead. */
const UNSPLITTABLE = names("ol table");
const SIDE_BY_SIDE = names("td th option label button select textarea rt");
const RAW_TEXT = new Set([...UNSEEN, "textarea", "xmp", "plaintext"]);

export function writeElement(node: ElementNode, rewriting: Rewriting, fallbacks?: Fallbacks): Piece[] {
  const { element, gap } = node;
  const inner = (more?: Fallbacks): Piece[] =>
    rewriting.write(node.children, more ? { ...fallbacks, ...more } : fallbacks);
  const unchanged = (): Piece[] =>
    RAW_TEXT.has(element.name) || gap?.claimant.whole
      ? [verbatim(element, rewriting.html)]
      : withCaption(node, inner(), rewriting, (pieces) => wrapped(node, element.name, pieces, rewriting));
  const converter = gap && converterFor("element", gap, rewriting, fallbacks);
  if (!converter) return unchanged();
  const refuse = (reason: string): Piece[] => {
    rewriting.fail(gap, reason);
    return unchanged();
  };
  return converter.convert({ node, element, gap, to: converter.to, rewriting, inner, refuse });
}

/** Drops an element: its tags go, and any text that readers saw between them stays. */
export function unwrapElement({ node, element, inner, rewriting }: ElementSite): Piece[] {
  if (UNSEEN.has(element.name)) return [hole(element.name === "iframe" ? "space" : "none")];
  return withCaption(node, inner(), rewriting, (pieces) => unwrapped(element, pieces));
}

export function verbatim(element: HtmlElement, html: string): Extract<Piece, { kind: "content" }> {
  const { name, start, innerStart, innerEnd, end } = element;
  const unclosed = innerEnd === end && innerStart < end;
  return {
    kind: "content",
    html: html.slice(start, end) + (unclosed ? `</${name}>` : ""),
    block: BLOCK.has(name),
  };
}

const hasClass = (element: HtmlElement, name: string): boolean =>
  attributeOf(element, "class")?.split(/\s+/).includes(name) ?? false;

/** A figure, or WordPress's caption box, whose image became a block gives that block its text. */
export function withCaption(
  node: ElementNode,
  pieces: Piece[],
  rewriting: Rewriting,
  otherwise: (pieces: Piece[]) => Piece[],
): Piece[] {
  if (node.element.name !== "figure" && !hasClass(node.element, "wp-caption")) return otherwise(pieces);
  const bare = pieces.map((piece) =>
    "name" in piece && /^(figcaption|p|d[td])$/.test(piece.name) ? hole("line") : piece,
  );
  return asCaptionedImage(bare, rewriting) ?? otherwise(pieces);
}

export function unwrapped({ name, innerStart, innerEnd }: HtmlElement, inner: Piece[]): Piece[] {
  // Browsers draw these marks, so readers saw them.
  if (name === "q") return [content("“"), ...inner, content("”")];
  let spacing: Spacing = "none";
  if (
    SIDE_BY_SIDE.has(name) ||
    (innerStart === innerEnd && /^(img|image|embed|input|video|audio)$/.test(name))
  ) {
    spacing = "space";
  } else if (separatesWords(name)) spacing = "line";
  return [hole(spacing), ...inner, hole(spacing)];
}

/** The element under `name`, with its attributes settled, around what is inside it. */
export function wrapped(node: ElementNode, name: string, children: Piece[], rewriting: Rewriting): Piece[] {
  const { element } = node;
  const { html } = rewriting;
  const edits = new Map<HtmlAttribute, ReturnType<MarkupConverters["attribute"]>>();
  for (const gap of node.attributeGaps) {
    const { attribute } = gap;
    const converter = converterFor("attribute", gap, rewriting);
    if (attribute && converter)
      edits.set(attribute, converter.convert({ gap, attribute, to: converter.to, rewriting }));
  }
  const inner = [...edits.values()].reduce((pieces, edit) => edit.inside?.(pieces) ?? pieces, children);
  const written = (attribute: HtmlAttribute): string =>
    edits.get(attribute)?.written ?? html.slice(attribute.start, attribute.end);
  const kept = element.attributes.filter(written);
  const unnamed = kept.filter((attribute) => attribute.name !== "id" && attribute.name !== "name");
  const startTag = (attributes: HtmlAttribute[]): string =>
    name === element.name && edits.size === 0 && attributes.length === kept.length
      ? html.slice(element.start, element.innerStart)
      : `<${[name, ...attributes.map(written)].join(" ")}>`;

  const start = startTag(kept);
  if (VOID.has(name))
    return [
      name === "br" ? { kind: "br", html: start } : { kind: "content", html: start, block: BLOCK.has(name) },
    ];
  if (element.innerStart === element.end && start.endsWith("/>")) return [content(start)];
  const anchor = unnamed.length < kept.length && !plainText(html.slice(element.innerStart, element.innerEnd));
  const defers = UNSPLITTABLE.has(name);
  return [
    { kind: "open", name, html: start, again: startTag(unnamed) },
    ...(anchor ? [content("")] : []),
    ...(defers ? inner.map((piece) => (piece.kind === "medium" ? hole("space") : piece)) : inner),
    { kind: "close", name, html: `</${name}>` },
    ...(defers ? inner.filter((piece) => piece.kind === "medium") : []),
  ];
}
