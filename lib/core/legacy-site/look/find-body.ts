import { names } from "@/lib/core/html/elements";
import { fileOf, type BlockValue } from "./article-values";
import { covers, isInline, spanOf, type PageIndex, type Spot, type Stretch } from "./page-index";

/** So many letters from each end of a block are looked for. The middle may differ. */
const PROBE = 50;
/** A shorter text could stand anywhere in a page. */
const TELLING = 20;

/** These hold one block, never a whole body. */
const OF_ONE_BLOCK = names("p blockquote ul ol li pre figure h1 h2 h3 h4 h5 h6");

/** A block of the export, and where it stands in the page. */
export interface FoundBlock extends Stretch {
  block: BlockValue;
  position: number;
}

function stretchesOf(index: PageIndex, letters: string): Stretch[] {
  const whole = index.find(letters);
  if (whole.length > 0 || letters.length <= PROBE) return whole;
  const heads = index.find(letters.slice(0, PROBE));
  const tails = index.find(letters.slice(-PROBE));
  if (heads.length === 0) return tails;
  return heads.map((head) => {
    const tail = tails.find((each) => each.to > head.to && index.distance(head, each) < 2 * letters.length);
    return tail ? spanOf([head, tail]) : head;
  });
}

/** The export's paragraphs and quotes in the page. Of several copies of one, that nearest to the others counts. */
export function findTextBlocks(index: PageIndex, blocks: BlockValue[]): FoundBlock[] {
  const texts = blocks.flatMap((block, position) =>
    "letters" in block && block.letters !== "" ? [{ block, position }] : [],
  );
  const telling = texts.filter(({ block }) => block.letters.length >= TELLING);
  const sought = (telling.length > 0 ? telling : texts)
    .slice(0, 300)
    .map((text) => ({ ...text, stretches: stretchesOf(index, text.block.letters) }));
  const certain = sought.flatMap(({ stretches }) => (stretches.length === 1 ? stretches : []));
  const middle = certain[certain.length >> 1]?.from ?? index.flat.length;
  const rank = (stretch: Stretch): number =>
    Math.abs(stretch.from - middle) + (index.fills(stretch) ? 0 : index.flat.length);
  return sought.flatMap(({ stretches, ...text }) => {
    const [best] = stretches.toSorted((a, b) => rank(a) - rank(b));
    return best ? [{ ...text, ...best }] : [];
  });
}

/** The smallest element that holds all the blocks, and that is not itself one of them. */
export function containerOf(index: PageIndex, found: FoundBlock[]): Spot {
  let spot = index.around(spanOf(found));
  while (spot.parent && (OF_ONE_BLOCK.has(spot.box.tag) || (found.length === 1 && isInline(spot)))) {
    spot = spot.parent;
  }
  return spot;
}

export const picturesOf = (index: PageIndex, file: string): Spot[] =>
  index.spots.filter(
    ({ box }) => file !== "" && box.tag === "img" && fileOf(box.attributes.src ?? "") === file,
  );

export function findPictureBlocks(index: PageIndex, blocks: BlockValue[], container: Spot): FoundBlock[] {
  return blocks.slice(0, 300).flatMap((block, position) => {
    const pictures = block.kind === "picture" ? picturesOf(index, block.file) : [];
    // The same picture may stand above the text too, as the hero.
    const spot = pictures.findLast((each) => covers(container, each));
    return spot ? [{ block, position, from: spot.from, to: spot.to }] : [];
  });
}
