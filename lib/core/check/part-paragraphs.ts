import { JOIN, movesText, placesOf } from "@/lib/core/fixes/block-operations";
import { asList, asObject, withField, type Json } from "@/lib/core/format/json";
import { inventory } from "@/lib/core/html/inventory";
import type { Change } from "@/lib/core/model/types";
import { withBlocks, type Traced } from "./with-blocks";

const BODY = "/content/body";

/** The content of each plain `p` at the top level, and whatever lies between them. */
function paragraphsIn(html: string): string[] {
  const pieces: string[] = [];
  let from = 0;
  for (const { name, parent, attributes, start, end, innerStart, innerEnd } of inventory(html).elements) {
    if (name !== "p" || parent || attributes.length > 0) continue;
    pieces.push(html.slice(from, start), html.slice(innerStart, innerEnd));
    from = end;
  }
  const filled = [...pieces, html.slice(from)].map((piece) => piece.trim()).filter(Boolean);
  return filled.length > 0 ? filled : [html];
}

/** Makes a block of each paragraph that a `mark-paragraphs` change has marked. It comes last, as it moves blocks. */
export function partParagraphs<T extends Traced>(settled: T, changes: readonly Change[]): T {
  const marked = new Set<string>();
  for (const change of changes) {
    if (change.op === "mark-paragraphs") marked.add(change.pointer);
    if (!movesText(change)) continue;
    // The mark goes where the text goes.
    const places = placesOf(change).map((place) => `${place}/html`);
    const [from = "", to = ""] = change.op === JOIN ? places.reverse() : places;
    if (marked.has(from)) marked.add(to);
  }
  if (marked.size === 0) return settled;
  const content = asObject(settled.document.content);
  const blocks = asList(content.body).flatMap((block, position): { value: Json; position: number }[] => {
    const { type, html } = asObject(block);
    const isMarked = type === "paragraph" && marked.has(settled.originOf(`${BODY}/${position}/html`));
    if (!isMarked || typeof html !== "string") return [{ value: block, position }];
    return paragraphsIn(html).map((piece) => ({
      value: withField(asObject(block), "html", piece),
      position,
    }));
  });
  if (blocks.length === 0) return settled;
  return withBlocks(settled, blocks);
}
