import { separatesWords } from "@/lib/core/html/elements";
import type { HtmlElement } from "@/lib/core/html/inventory";
import { standsAlone, textIn, valueOf, type Parsed } from "./element-content";
import type { MediumDraft } from "./medium-draft";
import { hole, joinPieces, type Piece } from "./pieces";

const CAPTION_CLASS =
  /caption|cutline|legend[ae]|bildunterschrift|didascalia|(?:^|\s|(?:photo|image|img|media)[-_]*)credit/i;
/** These describe a container that has, or lacks, a caption. */
const ABOUT_CAPTION = /\S*(?:no|without|has|with)[-_]?caption\S*/gi;

export const hasCaptionClass = (element: HtmlElement): boolean =>
  element.attributes.length > 0 && CAPTION_CLASS.test(valueOf(element, "class").replace(ABOUT_CAPTION, ""));

/** Marks text as a caption: of the element `of`, or else of the medium beside it. Without such a medium it stays text. */
export function asCaption(pieces: Piece[], of?: HtmlElement): Piece[] {
  return [{ kind: "caption", edge: "start", of }, ...pieces, { kind: "caption", edge: "end" }];
}

/** A longer line below a picture is taken for the story itself, unless its markup says that it is a caption. */
const LINE_LENGTH = 160;
const LINE_BELOW = /<img\b[^<>]*>(?:\s|<\/\w+>)*<(?:br|p|div)\b/i;

/** Small print, or a short line in italics, directly below a picture. */
export function isLineBelowPicture(element: HtmlElement, parsed: Parsed): boolean {
  const isSmall =
    element.name === "small" || (element.name === "font" && /^(?:1|-[12])$/.test(valueOf(element, "size")));
  if (!isSmall && element.name !== "em" && element.name !== "i") return false;
  const before = parsed.html.slice(Math.max(0, element.start - 1000), element.start);
  return (
    /<img\b[^<>]*>(?:\s|<\/a>|<br\s*\/?>)*$/i.test(before) &&
    !/\n\s*\n\s*$/.test(before) &&
    standsAlone(element, parsed.html) &&
    (element.name === "small" || textIn(element, parsed).length <= LINE_LENGTH)
  );
}

/** Whether the element is centred, floated or narrowed, as a box made for a picture is. */
export const isPictureBox = (element: HtmlElement): boolean =>
  element.name === "center" ||
  (/^(?:p|div|span)$/.test(element.name) &&
    /float|center|(?:^|[;\s])width|align(?:left|right)|\b(?:image|photo|picture|thumb)/i.test(
      ["style", "align", "class"].map((name) => valueOf(element, name)).join(" "),
    ));

/** Where a box holds one picture and then a short line, marks that line as the caption. */
export function withLineAsCaption(pieces: Piece[], box: HtmlElement, parsed: Parsed): Piece[] {
  const picture = pieces.findIndex(({ kind }) => kind === "medium");
  if (picture < 0 || pieces.findLastIndex(({ kind }) => kind === "medium") !== picture) return pieces;
  // The caption starts after the link around the picture has closed.
  const start = pieces.findIndex(({ kind }, at) => at > picture && !/^(?:close|hole|space|br)$/.test(kind));
  const rest = pieces.slice(start);
  const count = (wanted: Piece["kind"]): number => rest.filter(({ kind }) => kind === wanted).length;
  const isCaption =
    start > 0 &&
    count("open") === count("close") &&
    count("caption") === 0 &&
    !rest.some((piece) => piece.kind === "open" && /^h\d$|^[uo]l$/.test(piece.name)) &&
    !pieces.slice(0, picture).some(({ kind }) => kind === "content") &&
    textIn(box, parsed).length <= LINE_LENGTH &&
    LINE_BELOW.test(parsed.html.slice(box.innerStart, box.innerEnd));
  return isCaption ? [...pieces.slice(0, start), ...asCaption(rest)] : pieces;
}

function captionHtml(pieces: Piece[], lineBreak: string): string {
  const inline = pieces.map((piece) =>
    "name" in piece && separatesWords(piece.name) ? hole("line") : piece,
  );
  return joinPieces([hole("none"), ...inline, hole("none")], lineBreak);
}

/** If the pieces hold exactly one medium: that medium, with the rest as its caption. */
export function asCaptionedMedium(pieces: Piece[], lineBreak: string): Piece[] | null {
  const [medium, another] = pieces.filter((piece) => piece.kind === "medium");
  if (!medium || another) return null;
  const rest = captionHtml(
    pieces.map((piece) => (piece === medium ? hole("space") : piece)),
    lineBreak,
  );
  const { caption } = medium.draft;
  const both = rest.includes(caption) ? rest : [caption, rest].filter(Boolean).join(lineBreak);
  return [{ kind: "medium", draft: { ...medium.draft, caption: both } }];
}

function endOfCaption(pieces: Piece[], start: number): number {
  let depth = 0;
  for (let at = start; at < pieces.length; at++) {
    const piece = pieces[at];
    if (piece?.kind === "caption") depth += piece.edge === "start" ? 1 : -1;
    if (depth === 0) return at;
  }
  return pieces.length;
}

/** The medium that is reached from `from`, in steps of `step`, before any text. */
function neighbour(pieces: Piece[], from: number, step: 1 | -1): MediumDraft | undefined {
  for (let at = from, piece = pieces[at]; piece; piece = pieces[(at += step)]) {
    if (piece.kind === "medium") return piece.draft;
    if (piece.kind === "content" && piece.html) return;
  }
}

/** Moves each marked caption into its medium. */
export function attachCaptions(given: Piece[], lineBreak: string): Piece[] {
  if (!given.some(({ kind }) => kind === "caption")) return given;
  const pieces = [...given];
  const drafts = new Map(
    pieces.flatMap((piece) => (piece.kind === "medium" ? [[piece.draft.from, piece.draft]] : [])),
  );
  for (const [start, piece] of pieces.entries()) {
    if (piece.kind !== "caption" || piece.edge === "end") continue;
    const end = endOfCaption(pieces, start);
    const draft = piece.of
      ? drafts.get(piece.of)
      : (neighbour(pieces, start, -1) ?? neighbour(pieces, end, 1));
    const text = pieces.slice(start, end);
    if (!draft || text.some(({ kind }) => kind === "medium")) continue;
    const caption = captionHtml(text, lineBreak);
    if (!draft.caption.includes(caption))
      draft.caption = [draft.caption, caption].filter(Boolean).join(lineBreak);
    pieces.fill(hole("none"), start, end + 1);
  }
  return pieces;
}
