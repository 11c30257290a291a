import { names, separatesWords, TABLE_PARTS } from "@/lib/core/html/elements";
import type { HtmlElement } from "@/lib/core/html/inventory";
import { BLANK_CHARACTER } from "./element-content";
import type { MediumDraft } from "./medium-draft";

/** What must stand between the neighbours of something that was taken out. Where no block can start, a line does. */
export type Spacing = "none" | "space" | "line" | "block";

/** HTML on its way out, cut so that it can be split and tidied without being parsed again. */
export type Piece =
  /** Something that readers see or that links point at. `block` where it stands on a line of its own. */
  | {
      kind: "content";
      html: string;
      block?: boolean;
      /** Tags around it that a style switches off. */ without?: string[];
    }
  /** White space, a `br` or a comment. */
  | { kind: "space" | "br" | "comment"; html: string }
  /** `again` reopens it after a split, without what may appear only once. A `spare` one goes if it is empty. */
  | { kind: "open"; name: string; html: string; again: string; spare?: boolean }
  | { kind: "close"; name: string; html: string }
  | { kind: "hole"; spacing: Spacing }
  | { kind: "caption"; edge: "start" | "end"; of?: HtmlElement }
  | { kind: "medium"; draft: MediumDraft };

type Opening = Extract<Piece, { kind: "open" }>;

export const hole = (spacing: Spacing): Piece => ({ kind: "hole", spacing });
export const content = (html: string): Piece => ({ kind: "content", html });
const closing = ({ name }: Opening): Piece => ({ kind: "close", name, html: `</${name}>` });

export const medium = (draft: MediumDraft): Piece => ({ kind: "medium", draft });
export const spaced = (spacing: Spacing, pieces: Piece[]): Piece[] => [
  hole(spacing),
  ...pieces,
  hole(spacing),
];

const isBlockTag = (piece: Piece): boolean => "name" in piece && separatesWords(piece.name);

/** Puts an inline tag around the pieces or, where they hold blocks, around each stretch of text. */
export function tagged(name: string, pieces: Piece[], attributes = ""): Piece[] {
  const html = `<${name}${attributes}>`;
  const open: Opening = { kind: "open", name, html, again: html, spare: true };
  if (!pieces.some(isBlockTag)) return [open, ...pieces, closing(open)];
  return pieces.flatMap((piece) =>
    piece.kind === "content" && piece.html ? [open, piece, closing(open)] : piece,
  );
}

/** Cuts the pieces at each medium and each new paragraph, closing the open tags before it and opening them again after. */
export function splitIntoBlocks(pieces: Piece[], paragraphs: boolean): (Piece[] | MediumDraft)[] {
  let current: Piece[] = [];
  const parts: (Piece[] | MediumDraft)[] = [current];
  const open: Opening[] = [];
  for (const piece of pieces) {
    if (piece.kind === "open") open.push(piece);
    if (piece.kind === "close") open.pop();
    const startsParagraph =
      paragraphs &&
      piece.kind === "hole" &&
      piece.spacing === "block" &&
      open.every((tag) => tag.name === "p" || !isBlockTag(tag));
    if (piece.kind !== "medium" && !startsParagraph) {
      current.push(piece);
      continue;
    }
    current.push(hole("none"), ...open.toReversed().map(closing));
    current = [...open.map((tag) => ({ ...tag, html: tag.again })), hole("none")];
    if (piece.kind === "medium") parts.push(piece.draft);
    parts.push(current);
  }
  return parts;
}

/** Taking these out would shift their neighbours into the wrong place. */
const POSITIONAL = new Set([...TABLE_PARTS, ...names("table")]);

/** Removes empty tags, such as the link around a dropped image or a paragraph of one space. */
function withoutEmptied(pieces: Piece[]): Piece[] {
  const result: (Piece | null)[] = [];
  const open: { at: number; name: string; filled: boolean; holed: boolean }[] = [];
  for (const piece of pieces) {
    const closed = piece.kind === "close" ? open.pop() : undefined;
    const around = open.at(-1);
    if (around) {
      around.filled ||= piece.kind === "content" || Boolean(closed?.filled);
      around.holed ||= piece.kind === "hole" || Boolean(closed?.holed);
    }
    const numbered = closed?.name === "li" && around?.name === "ol";
    if (closed?.holed && !closed.filled && !numbered && !POSITIONAL.has(closed.name)) {
      // The spaces in an empty block would make a line of their own once its tags had gone.
      result.fill(null, closed.at, separatesWords(closed.name) ? undefined : closed.at + 1);
      result.push(hole(separatesWords(closed.name) ? "line" : "none"));
      continue;
    }
    if (piece.kind === "open")
      open.push({ at: result.length, name: piece.name, filled: false, holed: piece.spare === true });
    result.push(piece);
  }
  return result.filter((piece) => piece !== null);
}

const htmlOf = (piece: Piece): string => ("html" in piece ? piece.html : "");

const breaksLine = (piece: Piece): boolean =>
  piece.kind === "br" ||
  ("name" in piece && separatesWords(piece.name)) ||
  ("block" in piece && piece.block === true);

/** What lies between two pieces of content. It stays as written unless something was taken out of it. */
function seam(run: Piece[], before: Piece | undefined, after: Piece | undefined, lineBreak: string): string {
  const holes = run.flatMap((piece) => (piece.kind === "hole" ? [piece.spacing] : []));
  if (holes.length === 0) return run.map(htmlOf).join("");
  const edge = !before || !after;
  const hasSpace = run.some((piece) => piece.kind === "space");
  let filler = "";
  if (!edge && ![before, ...run, after].some(breaksLine)) {
    if ((holes.includes("line") || holes.includes("block")) && (lineBreak !== " " || !hasSpace))
      filler = lineBreak;
    else if (holes.includes("space") && !hasSpace && !/^[.,;:!?)]/.test(htmlOf(after))) filler = " ";
  }
  let html = "";
  let spaceWritten = false;
  for (const piece of run) {
    if (piece.kind === "hole" && piece.spacing !== "none") [html, filler] = [html + filler, ""];
    if (edge && (piece.kind === "space" || piece.kind === "br")) continue;
    if (piece.kind === "space" && spaceWritten && piece.html === " ") continue;
    spaceWritten ||= piece.kind === "space";
    html += htmlOf(piece);
  }
  return html;
}

/** The pieces as HTML; empty when there is nothing to see. */
export function joinPieces(pieces: Piece[], lineBreak: string): string {
  let html = "";
  let run: Piece[] = [];
  let before: Piece | undefined;
  for (const piece of withoutEmptied(pieces)) {
    if (piece.kind !== "content") {
      run.push(piece);
      continue;
    }
    html += seam(run, before, piece, lineBreak) + piece.html;
    [run, before] = [[], piece];
  }
  if (!before && (run.some(({ kind }) => kind === "hole") || !run.some(({ kind }) => kind === "open")))
    return "";
  return html + seam(run, before, undefined, lineBreak);
}

const BLANK = new RegExp(`^${BLANK_CHARACTER}*`, "i");

/** Text with the white space at its ends set apart, so that it can be trimmed at a split. */
export function textPieces(written: string): Piece[] {
  // Once a tag between them has gone, a loose `<` and the next word would make a new tag.
  const text = written.replaceAll("<", "&lt;");
  const start = BLANK.exec(text)?.[0].length ?? 0;
  let end = text.length;
  while (end > start) {
    if (/\s/.test(text.charAt(end - 1))) end--;
    else if (text.endsWith("&nbsp;", end) || text.endsWith("&#160;", end)) end -= 6;
    else break;
  }
  const pieces: Piece[] = [
    { kind: "space", html: text.slice(0, start) },
    content(text.slice(start, end)),
    { kind: "space", html: text.slice(end) },
  ];
  return pieces.filter(htmlOf);
}
