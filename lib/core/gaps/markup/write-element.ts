import { TARGETS } from "@/lib/core/features/feature";
import { BLOCK, names, separatesWords, UNSEEN, VOID } from "@/lib/core/html/elements";
import { attributeOf, enclosing, type HtmlElement } from "@/lib/core/html/inventory";
import { plainText } from "@/lib/core/html/plain-text";
import { EQUIVALENTS } from "@/lib/core/features/element-kinds";
import type { ElementNode } from "./markup-tree";
import { imageDraft, infographicDraft } from "./medium-draft";
import { content, hole, textPieces, type Piece, type Spacing } from "./pieces";
import { asCaptionedImage, type Rewriting } from "./rewriting";
import { isUnit, type MarkupGap } from "@/lib/core/features/scan-markup";

/** Splitting these would renumber a list or break a table, so their media follow them instead. */
const UNSPLITTABLE = names("ol table");
const SIDE_BY_SIDE = names("td th option label button select textarea rt");
const RAW_TEXT = new Set([...UNSEEN, "textarea", "xmp", "plaintext"]);
const PARAGRAPH = names("p");

export function writeElement(node: ElementNode, rewriting: Rewriting, imagesAsMedia: boolean): Piece[] {
  const { element, gap } = node;
  const resolution = rewriting.resolutionOf(gap);
  const inner = (): Piece[] => rewriting.write(node.children, imagesAsMedia);
  if (!gap || !resolution) {
    if (imagesAsMedia && gap?.cause === "inline-image") return asImage(element, gap, rewriting);
    const whole = RAW_TEXT.has(element.name) || (gap && isUnit(gap.feature));
    if (whole) return [verbatim(element, rewriting.html)];
    return withCaption(node, inner(), rewriting, (pieces) => wrapped(node, element.name, pieces, rewriting));
  }
  if (resolution.action !== "map") {
    if (UNSEEN.has(element.name)) return [hole(element.name === "iframe" ? "space" : "none")];
    return withCaption(node, inner(), rewriting, (pieces) => unwrapped(element, pieces));
  }
  if (!rewriting.splittable && (resolution.to === TARGETS.image || resolution.to === TARGETS.infographic)) {
    rewriting.fail(gap, "Only the body can hold a new block. Choose another resolution.");
    return [verbatim(element, rewriting.html)];
  }
  if (resolution.to === TARGETS.image) return asImage(element, gap, rewriting);
  if (resolution.to === TARGETS.infographic) {
    return [{ kind: "medium", draft: infographicDraft(verbatim(element, rewriting.html).html, element) }];
  }
  if (resolution.to === TARGETS.text) {
    const { html } = rewriting;
    const tag = (from: number, to: number): Piece[] =>
      textPieces(html.slice(from, to).replaceAll(">", "&gt;"));
    return [...tag(element.start, element.innerStart), ...inner(), ...tag(element.innerEnd, element.end)];
  }
  return withCaption(node, inner(), rewriting, (pieces) =>
    renamed(node, gap, resolution.to, pieces, rewriting),
  );
}

function verbatim(element: HtmlElement, html: string): Extract<Piece, { kind: "content" }> {
  const { name, start, innerStart, innerEnd, end } = element;
  const unclosed = innerEnd === end && innerStart < end;
  return {
    kind: "content",
    html: html.slice(start, end) + (unclosed ? `</${name}>` : ""),
    block: BLOCK.has(name),
  };
}

function asImage(element: HtmlElement, gap: MarkupGap, rewriting: Rewriting): Piece[] {
  const draft = imageDraft(rewriting.html, element, rewriting.siteAddress);
  if (typeof draft !== "string") return [{ kind: "medium", draft }];
  rewriting.fail(gap, draft);
  return [verbatim(element, rewriting.html)];
}

const hasClass = (element: HtmlElement, name: string): boolean =>
  attributeOf(element, "class")?.split(/\s+/).includes(name) ?? false;

/** A figure, or WordPress's caption box, whose image became a block gives that block its text. */
function withCaption(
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

function unwrapped({ name, innerStart, innerEnd }: HtmlElement, inner: Piece[]): Piece[] {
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

const holdsBlocks = ({ children }: ElementNode): boolean =>
  children.some((child) => child.kind === "element" && (BLOCK.has(child.element.name) || holdsBlocks(child)));

function renamed(
  node: ElementNode,
  gap: MarkupGap,
  to: string,
  inner: Piece[],
  rewriting: Rewriting,
): Piece[] {
  const { element } = node;
  if (gap.part && to !== "ul") return unwrapped(element, inner);
  const listItem = element.name === "dt" || element.name === "dd";
  const name = to === TARGETS.equivalent ? (EQUIVALENTS.get(element.name) ?? to) : listItem ? "li" : to;
  if (!rewriting.allowed.includes(name)) {
    rewriting.fail(gap, `The target profile does not allow ${name} here. Choose another resolution.`);
    return wrapped(node, element.name, inner, rewriting);
  }
  // A paragraph can neither hold a block nor lie in another paragraph.
  const misfit = name === "p" && (holdsBlocks(node) || enclosing(element, PARAGRAPH));
  if (misfit || VOID.has(element.name) || element.innerStart === element.end)
    return unwrapped(element, inner);
  const pieces = wrapped(node, name, inner, rewriting);
  return separatesWords(element.name) && !BLOCK.has(name) ? [hole("line"), ...pieces, hole("line")] : pieces;
}

/** The element under `name`, without its settled attributes, around what is inside it. */
function wrapped(node: ElementNode, name: string, inner: Piece[], rewriting: Rewriting): Piece[] {
  const { element } = node;
  const { html } = rewriting;
  const removed = new Set(
    node.attributeGaps.flatMap((gap) => (rewriting.resolutionOf(gap) ? [gap.attribute] : [])),
  );
  const kept = element.attributes.filter((attribute) => !removed.has(attribute));
  const unnamed = kept.filter((attribute) => attribute.name !== "id" && attribute.name !== "name");
  const startTag = (attributes: typeof kept): string =>
    name === element.name && attributes.length === element.attributes.length
      ? html.slice(element.start, element.innerStart)
      : `<${[name, ...attributes.map(({ start, end }) => html.slice(start, end))].join(" ")}>`;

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
