import { names } from "@/lib/core/html/elements";
import { letters, weightOf } from "@/lib/core/html/letters";
import {
  closest,
  holds,
  textOf,
  within,
  type Block,
  type Outline,
  type PageElement,
} from "@/lib/core/legacy-site/pages/outline";
import { leadsElsewhere } from "@/lib/core/legacy-site/pages/page-keys";
import { elementsIn, slotOf } from "@/lib/core/legacy-site/pages/slots";
import type { ArticleValues } from "./article-values";
import type { SiteModel } from "./site-model";

/** A block of the page that the article surely holds, and where among the body's letters. */
export interface Anchor {
  block: Block;
  from: number;
  to: number;
}

/** A page and its article, with where the article's parts stand in the page. */
export interface Pair {
  page: Outline;
  url: string;
  article: ArticleValues;
  /** Those inside `body`, in the page's order. */
  anchors: Anchor[];
  /** How much of the article's text the page has, from 0 to 1. */
  share: number;
  /** The smallest box around the anchors. */
  box: PageElement | null;
  /** That box, widened to what other pages show the site's body to be. */
  body: PageElement | null;
  title: PageElement | null;
  sameTitle: boolean;
}

/** A run of letters this long does not turn up in a text by chance. */
export const SURE = 24;
/** These are parts of a body, and never the box around it. */
export const TEXT_PARTS = names(
  "p h1 h2 h3 h4 h5 h6 li ul ol dl dt dd blockquote pre figure figcaption table thead tbody tr",
);

export const isHeading = ({ tag }: PageElement): boolean => /^h[1-6]$/.test(tag);

function anchorsIn({ blocks }: Outline, { body, lines, titles }: ArticleValues): Anchor[] {
  const anchors: Anchor[] = [];
  let cursor = 0;
  const find = (text: string): number => {
    const ahead = body.indexOf(text, cursor);
    return ahead >= 0 || cursor === 0 ? ahead : body.indexOf(text);
  };
  for (const block of blocks) {
    const text = block.letters;
    const weight = text.length >= SURE ? text.length : weightOf(text);
    if (weight < SURE && (weight < 8 || !lines.has(text))) continue;
    if (titles.includes(text) && text !== body) continue;
    let [from, length] = [find(text), text.length];
    if (from < 0 && length > 2 * SURE) {
      from = find(text.slice(0, (length = 2 * SURE)));
      while (from >= 0 && length < text.length && body[from + length] === text[length]) length++;
      if (from < 0) from = find(text.slice(-length));
    }
    if (from >= 0) anchors.push({ block, from, to: (cursor = from + length) });
  }
  return anchors;
}

/** How many of the article's letters the anchors cover, each counted once. */
export function coverOf(anchors: readonly Anchor[]): number {
  let [covered, end] = [0, 0];
  for (const { from, to } of anchors.toSorted((a, b) => a.from - b.from)) {
    covered += Math.max(0, to - Math.max(from, end));
    end = Math.max(end, to);
  }
  return covered;
}

/** A teaser or menu may repeat some of the text, so the box need not hold every anchor, only all the text. */
function boxAround(anchors: Anchor[]): PageElement | null {
  const inside = new Map<PageElement, Anchor[]>();
  for (const anchor of anchors) {
    for (let element: PageElement | null = anchor.block.element; element; element = element.parent)
      if (!inside.get(element)?.push(anchor)) inside.set(element, [anchor]);
  }
  const enough = 0.97 * coverOf(anchors);
  const fitting = [...inside].flatMap(([element, held]) => (coverOf(held) >= enough ? [element] : []));
  const outer = new Set(fitting.map(({ parent }) => parent));
  // Where a short article is on the page twice, its own place is the one that is not in a side bar or a link.
  const innermost = fitting.filter((element) => !outer.has(element));
  const smallest =
    innermost.find((each) => !closest(each, ({ tag }) => /^(aside|nav|a|header)$/.test(tag))) ?? innermost[0];
  let box = closest(smallest ?? null, ({ tag }) => !TEXT_PARTS.has(tag));
  while (box?.parent && closest(box.parent, ({ tag }) => /^(blockquote|figure)$/.test(tag))) box = box.parent;
  return box;
}

function widened(box: PageElement, { bodies }: SiteModel): PageElement {
  let body = box;
  for (let element: PageElement | null = box; element; element = element.parent)
    if (bodies.includes(slotOf(element))) body = element;
  return body;
}

function findTitle(
  page: Outline,
  url: string,
  article: ArticleValues,
  model: SiteModel,
  before: number,
): PageElement | null {
  const isOwn = (element: PageElement): boolean =>
    element.start < before && !leadsElsewhere(page, url, element);
  const same = page.blocks
    .filter((block) => article.titles.includes(block.letters))
    .map(({ element }) => element)
    .filter(isOwn);
  const [heading] = same
    .filter(isHeading)
    .reverse()
    .sort((a, b) => a.tag.localeCompare(b.tag));
  const slotted = elementsIn(page.elements, model.titles).filter(
    (element) => element.start < before && textOf(page, element),
  );
  return (
    same.find((element) => slotted.includes(element)) ??
    heading ??
    (before === Infinity ? slotted[0] : slotted.at(-1)) ??
    same.at(-1) ??
    page.elements.findLast(
      (element) => element.tag === "h1" && textOf(page, element) !== "" && isOwn(element),
    ) ??
    null
  );
}

/** The first box after the title that stands in one of these slots. */
export function bodyIn(
  page: Outline,
  slots: readonly string[],
  title: PageElement | null,
): PageElement | null {
  return elementsIn(page.elements, slots).find((element) => element.end > (title?.end ?? 0)) ?? null;
}

/** Finds an article's parts in a page by looking for its own values, helped by what was learnt from other pages. */
export function locateParts(page: Outline, url: string, article: ArticleValues, model: SiteModel): Pair {
  const all = anchorsIn(page, article);
  const box = boxAround(all);
  const around = box && widened(box, model);
  const inside = around ? all.filter(({ block }) => holds(around, block)) : [];
  const firstLong = inside.find(({ from, to }) => to - from >= 2 * SURE) ?? inside[0];
  const title = findTitle(page, url, article, model, firstLong?.block.start ?? Infinity);
  // A breadcrumb or label above the title may share words with the text.
  const anchors = inside.filter(({ block }) => block.start >= (title?.start ?? 0));
  const titleBlocks = title
    ? page.blocks.filter((block) => holds(title, block)).map((block) => block.letters)
    : [];
  return {
    page,
    url,
    article,
    anchors,
    share: coverOf(anchors) / (article.body.length || 1),
    box,
    body: around ?? bodyIn(page, model.bodies, title),
    title,
    sameTitle:
      title !== null &&
      [letters(textOf(page, title)), ...titleBlocks].some((text) => article.titles.includes(text)),
  };
}

const NEAR = 6;

/** The short blocks around the title and the body's ends, where a byline and dates stand. Nearest to the title first. */
export function surroundings({
  page,
  anchors,
  body,
  title,
}: Pick<Pair, "page" | "anchors" | "body" | "title">): Block[] {
  const { blocks } = page;
  const indexAt = (offset: number): number => {
    const index = blocks.findIndex(({ start }) => start >= offset);
    return index < 0 ? blocks.length : index;
  };
  if (!title && !body) return [];
  const top = indexAt(title?.start ?? body?.start ?? 0);
  const first = anchors[0]
    ? indexAt(anchors[0].block.start)
    : Math.max(indexAt(body?.start ?? 0), top + NEAR);
  const [last, end] = [indexAt(anchors.at(-1)?.block.end ?? Infinity), indexAt(body?.end ?? Infinity)];
  const near = [
    ...blocks.slice(top, Math.min(first, top + 4 * NEAR)),
    ...blocks.slice(Math.max(0, top - NEAR), top).reverse(),
    ...blocks.slice(last, last + NEAR),
    ...blocks.slice(end, end + NEAR),
  ];
  return [...new Set(near)].filter((block) => block.letters.length <= 200 && !(title && holds(title, block)));
}

/** The elements that hold, or lie in, the text of these blocks. */
export function elementsOf({ elements }: Outline, blocks: readonly Block[]): PageElement[] {
  return blocks.flatMap((block) => [block.element, ...within(elements, block)]);
}
