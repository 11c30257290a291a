import { asObject, asText, type Json } from "@/lib/core/format/json";

/** How a horizontal rule is shown. Graf.ly has no block for one. */
export const SECTION_BREAK = "* * *";

/** A block of the outgoing body, and the position of the uploaded block that it comes from. */
export interface PlacedBlock {
  value: Json;
  position: number;
  /** A resolution wrote it. */
  rewritten: boolean;
}

const ONLY_ANCHORS = /^(?:<a (?:id|name)="[^"]*"><\/a>)+$/;

const htmlOf = ({ value }: PlacedBlock): string => asText(asObject(value).html);
const withHtml = (block: PlacedBlock, html: string): PlacedBlock => ({
  ...block,
  value: { ...asObject(block.value), html },
});
const isBare = (block: PlacedBlock): boolean =>
  block.rewritten && Object.keys(asObject(block.value)).every((name) => name === "type" || name === "html");
const isBreak = (block: PlacedBlock): boolean => isBare(block) && htmlOf(block) === SECTION_BREAK;
const isText = (block: PlacedBlock): boolean =>
  /^(?:paragraph|quote)$/.test(asText(asObject(block.value).type)) && htmlOf(block) !== "" && !isBreak(block);

/** A block that holds only anchors would be an empty line, so they go to the nearest text. */
function withAnchorsMoved(blocks: PlacedBlock[]): PlacedBlock[] {
  const result: PlacedBlock[] = [];
  let anchors = "";
  for (const block of blocks) {
    if (isBare(block) && ONLY_ANCHORS.test(htmlOf(block))) anchors += htmlOf(block);
    else if (anchors && isText(block)) {
      result.push(withHtml(block, anchors + htmlOf(block)));
      anchors = "";
    } else result.push(block);
  }
  const last = anchors ? result.findLast(isText) : undefined;
  return result.map((block) => (block === last ? withHtml(block, htmlOf(block) + anchors) : block));
}

/** A break stands between two parts of the article: not first, not last, and not twice in a row. */
function withoutIdleBreaks(blocks: PlacedBlock[]): PlacedBlock[] {
  const last = blocks.findLastIndex((block) => block.value !== null && !isBreak(block));
  let afterContent = false;
  return blocks.filter((block, index) => {
    if (block.value === null) return true;
    const stays = !isBreak(block) || (afterContent && index < last);
    afterContent = !isBreak(block);
    return stays;
  });
}

/** Settles what only the whole body can tell, once each block has been rewritten by itself. */
export const finishBody = (blocks: PlacedBlock[]): PlacedBlock[] =>
  withoutIdleBreaks(withAnchorsMoved(blocks));
