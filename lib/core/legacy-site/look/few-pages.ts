import type { ArticleValues } from "./article-values";
import { lettersOf, type Stretch } from "./page-index";
import type { Find, Specimen } from "./specimen";
import { boxesIn, isBox, isSlot, slotsIn, textIn, type Box, type Piece } from "./template";

/*
 * With many pages, whatever differs between them belongs to an article. One page cannot show that, and two or
 * three may share their neighbours. These rules then leave out what is likely to be an article's own.
 */

const DATE = /\b\d{1,4}[./-]\d\d?[./-]\d{2,4}\b|\b\d\d?(st|nd|rd|th)?[ ,.]+(\p{L}+[ ,.]+){0,3}(19|20)\d\d\b/u;
/** So many letters may stand between a part and the title or the body. Beyond that are comments and teasers. */
const REACH = 300;

/** For each part, only the place that is nearest to the title or the body. */
export function nearestFinds({ index, body }: Specimen, finds: Find[]): Find[] {
  const title: Stretch = finds.find(({ piece }) => piece.slot === "title" && !piece.echo) ?? body;
  const distance = (find: Find): number =>
    find.from > title.from && find.from < body.from
      ? 0
      : Math.min(index.distance(find, title), index.distance(find, body)) + 1;
  const kept = new Map<string, Find>();
  for (const find of finds.toSorted((a, b) => distance(a) - distance(b) || a.from - b.from)) {
    const { slot, fields = [], echo, pointed } = find.piece;
    const part = [slot, echo, slot === "date" ? fields[0] : fields.join()].join();
    const isNear = distance(find) <= REACH && !(echo && find.from > body.from);
    if (pointed || (isNear && !kept.has(part))) kept.set(part, find);
  }
  return [...kept.values()];
}

function isTeaser(box: Box): boolean {
  const text = textIn(box).trim();
  if (box.tag !== "a") return box.tag === "time";
  const isHeadline = text.split(/\s+/).length >= 4 && !/licen[cs]e/.test(box.attributes.rel ?? "");
  return (
    isHeadline ||
    /\b(prev|next|bookmark|tag|author)\b/.test(box.attributes.rel ?? "") ||
    /^[«‹←]|[»›→]$/.test(text)
  );
}

function isOwn(piece: Piece, titles: string[]): boolean {
  if (isBox(piece)) return isTeaser(piece);
  if (typeof piece !== "string") return false;
  return DATE.test(piece) || titles.some((title) => title !== "" && lettersOf(piece).includes(title));
}

/** Leaves out dates, links to other articles and the articles' own titles, each with the list item that it is in. */
export function withoutTeasers(box: Box, articles: ArticleValues[]): Box {
  const titles = articles
    .flatMap(({ title, description }) => [title, description])
    .map(lettersOf)
    .filter((letters) => letters.length > 8);
  const holdsOwn = (piece: Piece): boolean =>
    isOwn(piece, titles) || (isBox(piece) && piece.children.some(holdsOwn));
  const visit = (parent: Box): Box => ({
    ...parent,
    children: parent.children.flatMap((piece): Piece[] => {
      if (slotsIn(piece).length > 0) return [isBox(piece) ? visit(piece) : piece];
      const isItem = isBox(piece) && (piece.tag === "li" || piece.tag === "article");
      if (isItem ? holdsOwn(piece) : isOwn(piece, titles)) return [];
      return [isBox(piece) ? visit(piece) : piece];
    }),
  });
  return visit(box);
}

const isLabel = (piece: Piece, longest: number): boolean =>
  lettersOf(textIn(piece)).length <= longest &&
  !/\d/.test(textIn(piece)) &&
  !boxesIn(piece).some(({ tag }) => tag === "a" || tag === "img" || tag.startsWith("galley-"));

/** The site's footer, or a menu or side column that has no running text. */
function isSiteWide(box: Box, inArticle: boolean): boolean {
  const role = box.attributes.role ?? "";
  if (inArticle) return false;
  const isFooter = box.tag === "footer" || role === "contentinfo" || /©|copyright/i.test(textIn(box));
  if (isFooter) return lettersOf(textIn(box)).length < 1500;
  const hasProse = boxesIn(box).some(({ tag }) => tag === "p" || tag === "blockquote" || tag === "textarea");
  return !hasProse && (box.tag === "aside" || box.tag === "nav" || /navigation|complementary/.test(role));
}

const holdsBoth = (piece: Piece): boolean =>
  ["title", "body"].every((name) => slotsIn(piece).some(({ slot, echo }) => slot === name && !echo));

/** A template from one page. From the article's first part on, only labels and what is plainly the site's stay. */
export function fromOnePage(root: Box): Box {
  let started = false;
  const lacksTitle = !slotsIn(root).some(({ slot }) => slot === "title");
  function visit(box: Box, inArticle: boolean): Box {
    const isMinor = !slotsIn(box).some(({ slot }) => slot === "title" || slot === "body");
    const isBody = box.children.some((piece) => isSlot(piece) && piece.slot === "body");
    const within = inArticle || box.tag === "article" || (isBody && box.tag !== "body");
    const isColumn = box.tag !== "body" && holdsBoth(box) && !box.children.some(holdsBoth);
    const children = box.children.flatMap((piece): Piece[] => {
      if (isSlot(piece)) started ||= !piece.echo && piece.slot !== "terms";
      if (slotsIn(piece).length > 0) return [isBox(piece) ? visit(piece, within) : piece];
      // The main heading is then likely to be the article's title in other words.
      started ||= lacksTitle && box.tag !== "body" && isBox(piece) && piece.tag === "h1";
      // Right above the title, a masthead has links. A kicker, or a hero that the export lacks, has none.
      const isAbove = isColumn && !boxesIn(piece).some(({ tag }) => tag === "a");
      if (!started && !within && !isAbove) return [piece];
      if (isLabel(piece, isMinor ? 30 : typeof piece === "string" && !isBody ? 12 : 0)) return [piece];
      if (!isBox(piece)) return [];
      if (isSiteWide(piece, within)) return [piece];
      // An empty column keeps the layout as it was.
      return within || isMinor ? [] : [{ ...piece, children: [] }];
    });
    const attributes = Object.entries(box.attributes).filter(
      ([name, value]) =>
        !(name === "style" && value.includes("url(") && box.tag !== "body") &&
        !(name.startsWith("data-") && /\d\d|\s/.test(value)),
    );
    return { ...box, attributes: Object.fromEntries(attributes), children };
  }
  return visit(root, false);
}
