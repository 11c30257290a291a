import { BLOCK, names, separatesWords, UNSEEN, VOID } from "@/lib/core/html/elements";
import type { HtmlAttribute, HtmlElement } from "@/lib/core/html/inventory";
import { anchorsOf } from "./blank-markup";
import {
  asCaption,
  asCaptionedMedium,
  hasCaptionClass,
  isLineBelowPicture,
  isPictureBox,
  withLineAsCaption,
} from "./captions";
import { hasWords } from "./element-content";
import type { ElementNode } from "./markup-tree";
import { content, hole, spaced, tagged, type Piece, type Spacing } from "./pieces";
import {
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

type Edit = ReturnType<MarkupConverters["attribute"]>;

function editsOf({ attributeGaps }: ElementNode, rewriting: Rewriting): Map<HtmlAttribute, Edit> {
  const edits = new Map<HtmlAttribute, Edit>();
  for (const gap of attributeGaps) {
    const { attribute } = gap;
    const converter = converterFor("attribute", gap, rewriting);
    if (attribute && converter)
      edits.set(attribute, converter.convert({ gap, attribute, to: converter.to, rewriting }));
  }
  return edits;
}

/** A table's `caption`, used without a table. */
const isLoose = ({ element, gap }: ElementNode): boolean => element.name === "caption" && gap?.part === false;

export function writeElement(node: ElementNode, rewriting: Rewriting, fallbacks?: Fallbacks): Piece[] {
  const { element } = node;
  const pieces = settledElement(node, rewriting, fallbacks);
  const isCaption =
    element.name !== "figcaption" &&
    (hasCaptionClass(element) || isLoose(node) || isLineBelowPicture(element, rewriting));
  return isCaption && !pieces.some(({ kind }) => kind === "medium") ? asCaption(pieces) : pieces;
}

function settledElement(node: ElementNode, rewriting: Rewriting, fallbacks?: Fallbacks): Piece[] {
  const { element, gap } = node;
  const inner = (more?: Fallbacks): Piece[] =>
    [...editsOf(node, rewriting).values()].reduce(
      (pieces, edit) => edit.inside?.(pieces) ?? pieces,
      rewriting.write(node.children, more ? { ...fallbacks, ...more } : fallbacks),
    );
  const unchanged = (): Piece[] =>
    RAW_TEXT.has(element.name) || gap?.claimant.whole || gap?.claimant.sealed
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
  return withCaption(node, inner(), rewriting, (pieces) => unwrapped(node, pieces, rewriting));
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

/** A figure or a caption box whose picture or player became a block gives that block its text. */
export function withCaption(
  { element }: ElementNode,
  pieces: Piece[],
  rewriting: Rewriting,
  otherwise: (pieces: Piece[]) => Piece[],
): Piece[] {
  const framed = element.name === "figure" || hasCaptionClass(element);
  const captioned = framed && asCaptionedMedium(pieces, rewriting.lineBreak);
  return (
    captioned || otherwise(isPictureBox(element) ? withLineAsCaption(pieces, element, rewriting) : pieces)
  );
}

/** When a tag goes, a link that points at it needs another target, unless somebody chose to drop that too. */
export function anchorsLeftBy({ element, attributeGaps }: ElementNode, rewriting: Rewriting): Piece[] {
  const isWanted = (anchor: string): boolean =>
    attributeGaps.some(
      (gap) => gap.attribute?.value === anchor && gap.claimant.outlivesTag && !rewriting.resolutionOf(gap),
    );
  const anchors = anchorsOf(element, isWanted);
  return anchors ? [content(anchors)] : [];
}

function spacingOf({ name, innerStart, innerEnd }: HtmlElement): Spacing {
  if (SIDE_BY_SIDE.has(name)) return "space";
  if (innerStart === innerEnd && /^(img|image|embed|input|video|audio)$/.test(name)) return "space";
  return separatesWords(name) || name === "marquee" ? "line" : "none";
}

export function unwrapped(
  node: ElementNode,
  inner: Piece[],
  rewriting: Rewriting,
  spacing = spacingOf(node.element),
): Piece[] {
  const pieces = [...anchorsLeftBy(node, rewriting), ...inner];
  // Browsers draw these marks, so readers saw them.
  return node.element.name === "q" ? [content("“"), ...pieces, content("”")] : spaced(spacing, pieces);
}

/** The element under `name`, with its attributes settled, around what is inside it. */
export function wrapped(node: ElementNode, name: string, inner: Piece[], rewriting: Rewriting): Piece[] {
  const { element } = node;
  const { html } = rewriting;
  const edits = editsOf(node, rewriting);
  const written = (attribute: HtmlAttribute): string =>
    edits.get(attribute)?.written ?? html.slice(attribute.start, attribute.end);
  const kept = element.attributes.filter(written);
  const isBareLink = name === "a" && edits.size > 0 && kept.length === 0;
  if (isBareLink || [...edits.values()].some(({ cancelsTag }) => cancelsTag))
    return unwrapped(node, inner, rewriting);
  const isWithout = (piece: Piece): boolean =>
    piece.kind === "content" && Boolean(piece.without?.includes(name));
  if (inner.some(isWithout)) {
    const rest = inner.flatMap((piece) =>
      piece.kind === "content" && !isWithout(piece) ? tagged(name, [piece]) : piece,
    );
    return unwrapped(node, rest, rewriting);
  }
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
  const anchor = unnamed.length < kept.length && !hasWords(element, rewriting);
  const defers = UNSPLITTABLE.has(name);
  // A tag or attribute whose gap is still open waits for its own resolution.
  const spare = rewriting.allowed.includes(name) && edits.size === node.attributeGaps.length;
  return [
    { kind: "open", name, html: start, again: startTag(unnamed), spare },
    ...(anchor ? [content("")] : []),
    ...(defers ? inner.map((piece) => (piece.kind === "medium" ? hole("space") : piece)) : inner),
    { kind: "close", name, html: `</${name}>` },
    ...(defers ? inner.filter((piece) => piece.kind === "medium") : []),
  ];
}
