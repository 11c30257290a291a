import { separatesWords } from "@/lib/core/html/elements";
import type { HtmlElement } from "@/lib/core/html/inventory";
import { valueOf } from "./element-content";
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
