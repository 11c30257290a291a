import { LIMITS } from "@/lib/core/format/limits";
import { names } from "@/lib/core/html/elements";
import { enclosing, type HtmlElement } from "@/lib/core/html/inventory";
import { attachCaptions } from "./captions";
import type { MarkupGap } from "./claims";
import { markupTree, type MarkupNode } from "./markup-tree";
import type { MediumDraft } from "./medium-draft";
import { content, joinPieces, spaced, splitIntoBlocks, textPieces, type Piece } from "./pieces";
import { converterFor, type Fallbacks, type Rewriting } from "./rewriting";
import { writeElement } from "./write-element";
import { writeShortcode } from "./write-shortcode";

const PREFORMATTED = names("pre xmp listing");

/** Text that leaves a `pre` keeps its lines and indentation by other means. */
export function linePieces(text: string): Piece[] {
  return text.split(/\r?\n/).flatMap((line, index): Piece[] => {
    const indented = line
      .replaceAll("\t", "    ")
      .replace(/^ +| {2,}/g, (spaces) => "&nbsp;".repeat(spaces.length));
    // Indentation often stands alone, before a tag that colours the line's first word.
    const blank: Piece[] = line ? [{ kind: "space", html: line === " " ? line : indented }] : [];
    const pieces = line.trim() ? [content(indented.replaceAll("<", "&lt;"))] : blank;
    return index === 0 ? pieces : [{ kind: "br", html: "<br>" }, ...pieces];
  });
}

/**
 * Writes one HTML string anew with its resolutions applied. One walk applies them all, so they compose.
 * Gives the text and the new media in order, without text that was left blank.
 */
export function rewriteMarkup(
  gaps: MarkupGap[],
  settings: Omit<Rewriting, "write" | "lineBreak">,
): (string | MediumDraft)[] {
  const { html, inventory, allowed, resolutionOf } = settings;
  const lineBreak = allowed.includes("br") ? "<br>" : " ";
  const rewriting: Rewriting = { ...settings, lineBreak, write };
  const settled = new Set<HtmlElement | null | undefined>(
    gaps.flatMap((gap) => (gap.element && !gap.attribute && resolutionOf(gap) ? [gap.element] : [])),
  );
  let pairDepth = 0;

  function write(nodes: MarkupNode[], fallbacks?: Fallbacks): Piece[] {
    const pieces: Piece[] = [];
    const add = (more: Piece[]): void => more.forEach((piece) => pieces.push(piece));
    let skipUntil = 0;
    for (const [index, node] of nodes.entries()) {
      if (node.start < skipUntil) continue;
      const written = (): string => html.slice(node.start, node.end);
      if (node.kind === "element") add(writeElement(node, rewriting, fallbacks));
      else if (node.kind === "comment") add([{ kind: "comment", html: written() }]);
      else if (node.kind === "text") {
        const lines = lineBreak !== " " && settled.has(enclosing(node.text, PREFORMATTED));
        const unchanged = lines ? linePieces(written()) : textPieces(written());
        add(node.gap ? writeText(node.gap, unchanged, rewriting, fallbacks) : unchanged);
      } else {
        const { shortcode } = node;
        const paired = !shortcode.closing && shortcode.partner?.parent === shortcode.parent;
        const closer = paired && pairDepth < LIMITS.htmlDepth ? shortcode.partner : undefined;
        let last = index;
        while (closer && (nodes[last]?.start ?? Infinity) < closer.start) last++;
        if (closer && nodes[last]?.start === closer.start) {
          pairDepth++;
          add(writeShortcode(node, rewriting, fallbacks, { closer, between: nodes.slice(index + 1, last) }));
          pairDepth--;
          skipUntil = closer.end;
        } else add(writeShortcode(node, rewriting, fallbacks));
      }
    }
    return pieces;
  }

  const pieces = attachCaptions(write(markupTree(html, inventory, gaps)), lineBreak);
  const parts = splitIntoBlocks(pieces, settings.paragraph).map((part, _at, all) =>
    Array.isArray(part) ? joinPieces(all.length > 1 ? spaced("none", part) : part, lineBreak) : part,
  );
  return parts.filter((part) => part !== "");
}

function writeText(gap: MarkupGap, unchanged: Piece[], rewriting: Rewriting, fallbacks?: Fallbacks): Piece[] {
  const converter = converterFor("text", gap, rewriting, fallbacks);
  if (!converter) return unchanged;
  const refuse = (reason: string): Piece[] => {
    rewriting.fail(gap, reason);
    return unchanged;
  };
  const written = rewriting.html.slice(gap.start, gap.end);
  return converter.convert({ written, gap, to: converter.to, rewriting, refuse });
}
