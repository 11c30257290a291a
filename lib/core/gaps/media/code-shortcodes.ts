import { decodeHTML } from "entities/decode";
import { escapeText } from "entities/escape";
import { asList, asObject } from "@/lib/core/format/json";
import { hole, joinPieces, tagged, type Piece } from "@/lib/core/gaps/markup/pieces";
import { linePieces } from "@/lib/core/gaps/markup/rewrite-markup";
import { BODY, type Settlement } from "@/lib/core/gaps/settlement/settlement";
import { names } from "@/lib/core/html/elements";

/** The shortcodes of WordPress's syntax highlighters, and of forums. */
export const CODE_NAMES = names(
  "code sourcecode source cc crayon php html xml css js javascript python ruby perl java sql bash shell cpp csharp plain",
);

/** Between the markers everything is code. An editor may have escaped it, and then tags are the editor's own. */
export function codePieces(written: string): Piece[] {
  const lines = written.replace(/<br\s*\/?>\r?\n?/gi, "\n");
  const untagged = lines.replace(/<\/p>\s*<p>/gi, "\n\n").replace(/<\/?(?:p|span)\b[^<>]*>/gi, "");
  const isEscaped =
    !/<[a-z!?/]/i.test(untagged) && (/&#?\w+;/.test(untagged) || !/<(?:p|span)\b/i.test(lines));
  const code = isEscaped ? decodeHTML(untagged) : written;
  return tagged("code", linePieces(escapeText(code.replace(/^\s*\n/, "").trimEnd())));
}

/**
 * An exporter cuts code into paragraphs at its blank lines, and tags in it look like markup.
 * So each listing is joined and escaped before the rest of the text is read.
 */
export function joinCode(settlement: Settlement, name: string): void {
  const opener = new RegExp(`(?<!\\[)\\[${name}(?:[\\s=][^[\\]]*)?\\]`, "gi");
  const closer = new RegExp(`\\[/${name}\\]`, "i");
  const blocks = asList(settlement.get(BODY));
  const texts = blocks.map(asObject).map(({ html }) => (typeof html === "string" ? html : undefined));
  const before = [...texts];

  for (let first = 0; first < texts.length; first++) {
    opener.lastIndex = 0;
    for (let match; (match = opener.exec(texts[first] ?? ""));) {
      const text = texts[first] ?? "";
      const head = text.slice(0, match.index);
      if (/<(code|pre|tt|kbd)\b[^<>]*>[^<]*$/i.test(head.slice(-500))) continue;
      const parts = [text.slice(opener.lastIndex)];
      let last = first;
      while (!closer.test(parts.at(-1) ?? "") && (texts[last + 1] !== undefined || blocks[last + 1] === null))
        parts.push(texts[++last] ?? "");
      const rest = parts.filter((part, index) => part || index === 0).join("\n\n");
      const end = closer.exec(rest);
      if (!end) break;
      const tail = rest.slice(end.index + end[0].length);
      const isListing = rest.slice(0, end.index).includes("\n");
      const code = joinPieces([hole("none"), ...codePieces(rest.slice(0, end.index))], "<br>");
      const apart = (side: string): string =>
        isListing && /[^\s>]\s*$/.test(side.replace(/^\s*<.*/s, "")) ? "<br>" : "";
      const written = head + apart(head) + code + apart(tail);
      texts[first] = written + tail;
      for (let at = first + 1; at <= last; at++) if (texts[at] !== undefined) texts[at] = "";
      opener.lastIndex = written.length;
    }
  }
  for (const [position, text] of texts.entries()) {
    if (text === before[position]) continue;
    settlement.set(text ? `${BODY}/${position}/html` : `${BODY}/${position}`, text || undefined);
    settlement.reshaped = true;
  }
}
