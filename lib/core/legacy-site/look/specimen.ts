import type { ArticleValues } from "./article-values";
import { follow, type Corrections } from "./corrections";
import { containerOf, findPictureBlocks, findTextBlocks, type FoundBlock } from "./find-body";
import { covers, inside, lineOf, PageIndex, spanOf, type Place, type Spot } from "./page-index";
import { classesOf, type SafePage, type Slot } from "./template";

/** A saved page, and the values of the article that it shows. */
export interface MatchedPage {
  page: SafePage;
  values: ArticleValues;
}

/** A matched page in which the body has been found. */
export interface Specimen extends MatchedPage {
  index: PageIndex;
  blocks: FoundBlock[];
  body: Place;
  /** Names an element alike in all pages of a template: by the tags above it, and the classes that most pages use. */
  signature(spot: Spot): string;
}

/** A slot as one page shows it, with the evidence from which the pages then agree on one. */
export interface Sighting extends Slot {
  /** An admin pointed at it. */
  pointed?: boolean;
  /** A date's letters, and the day and time that they name. */
  written?: { letters: string; clock: number };
}

export interface Find extends Place {
  piece: Sighting;
}

export function countBy<T>(items: T[]): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** Items with the same key, the largest group first. */
export function groupsOf<T>(items: T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

function signer(indexes: PageIndex[]): Specimen["signature"] {
  const uses = countBy(
    indexes.flatMap(({ spots }) => [...new Set(spots.flatMap(({ box }) => classesOf(box)))]),
  );
  const isUsual = (name: string): boolean => (uses.get(name) ?? 0) > indexes.length / 2;
  const own = (spot?: Spot): string => (spot ? classesOf(spot.box).filter(isUsual).sort().join(".") : "");
  return (spot) => `${spot.path} ${own(spot.parent)} ${own(spot)}`;
}

/** Finds the body in each page. Pages that show none of their article's text are left out. */
export function specimensOf(pages: MatchedPage[], corrections: Corrections): Specimen[] {
  const read = pages.flatMap((matched) => {
    const index = new PageIndex(matched.page.root);
    const texts = findTextBlocks(index, matched.values.blocks);
    const pointed = corrections.body ? follow(index.top, corrections.body) : undefined;
    if (!pointed && texts.length === 0) return [];
    return [{ ...matched, index, texts, pointed, container: pointed ?? containerOf(index, texts) }];
  });
  const signature = signer(read.map(({ index }) => index));
  const support = countBy(read.map(({ container }) => container.path));

  return read.map(({ texts, pointed, container, ...matched }) => {
    const { index, values } = matched;
    // A page builder spreads a body over sibling boxes, which a short article does not show.
    const parent =
      pointed ??
      lineOf(container).findLast(({ path }) => (support.get(path) ?? 0) >= read.length / 4) ??
      container;
    const blocks = [...texts, ...findPictureBlocks(index, values.blocks, parent)]
      .filter((block) => covers(parent, block))
      .sort((a, b) => a.position - b.position);
    const hasOwnText = parent.box.children.some((child) => typeof child === "string" && child.trim() !== "");
    const holdsTitle = index
      .findWords(values.title)
      .some((title) => covers(parent, title) && index.fills(title));
    const whole = pointed || (hasOwnText && !holdsTitle);
    const stretch = whole ? inside(parent) : index.widen(spanOf(blocks), parent);
    return { ...matched, blocks, signature, body: { ...stretch, parent, piece: { slot: "body" } } };
  });
}
