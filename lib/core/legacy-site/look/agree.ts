import { BLOCK } from "@/lib/core/html/elements";
import { agreeOnSlot } from "./agree-slot";
import type { ArticleValues } from "./article-values";
import { lettersOf } from "./page-index";
import { countBy } from "./specimen";
import { tallyAll, type Tally } from "./tally";
import { boxesIn, classesOf, isBox, isSlot, slotsIn, textIn, type Box, type Piece } from "./template";

/** Text, a picture or a link is the site's own if this share of the pages has it in the same place. */
const AGREED = 0.8;
/** A box with no more letters than this around its slots is only their label, such as "Filed under". */
const LABEL = 40;

interface Jury {
  /** The article of each page. */
  articles: ArticleValues[];
  /** A wrap is judged within one block, so a slot that few blocks use still counts. */
  isWrap: boolean;
}

interface Outcome {
  piece?: Piece;
  /** How many letters and pictures that differ from page to page were left out of it, in a typical page. */
  lost: number;
}

const isAgreed = (count: number, of: number, { articles }: Jury): boolean =>
  articles.length === 1 || (count >= 2 && count >= AGREED * of);

const namesId = (name: string, { ids }: ArticleValues): boolean =>
  ids.some((id) => name.endsWith(`-${id}`) || name.endsWith(`_${id}`));

/** The trait that a class such as `category-sport` stands for in this article. */
const traitNamed = (name: string, { slugs }: ArticleValues): string | undefined =>
  slugs.find(([slug]) => name.toLowerCase().endsWith(`-${slug}`))?.[1];

function agreeOnClasses(
  seen: { box: Box; article: ArticleValues }[],
  isOuter: boolean,
): Pick<Box, "classesFor"> & { usual: string[] } {
  const usual: string[] = [];
  const classesFor = new Map<string, string[]>();
  for (const name of new Set(seen.flatMap(({ box }) => classesOf(box)))) {
    const having = seen.filter(({ box }) => classesOf(box).includes(name)).map(({ article }) => article);
    const [first] = having;
    if (!first || (isOuter && having.every((article) => namesId(name, article)))) continue;
    const named = isOuter && having.every((article) => traitNamed(name, article));
    const explains = (trait: string): boolean =>
      seen.every(({ article }) => article.traits.includes(trait) === having.includes(article));
    const varies = having.length >= 2 && having.length < seen.length;
    const trait = named ? traitNamed(name, first) : varies ? first.traits.find(explains) : undefined;
    if (trait) classesFor.set(trait, [...(classesFor.get(trait) ?? []), name]);
    else if (having.length > seen.length / 2) usual.push(name);
  }
  const entries = [...classesFor].map(([trait, classes]) => [trait, classes.join(" ")] as const);
  return { usual, classesFor: entries.length > 0 ? Object.fromEntries(entries) : undefined };
}

function agreeOnElement(tally: Tally, jury: Jury): Box {
  const seen = tally.seen.flatMap(({ page, piece }) => {
    const article = jury.articles[page];
    return isBox(piece) && article ? [{ box: piece, article }] : [];
  });
  // Sites put an article's own classes on the elements around all of it.
  const isOuter = tally.slots.has("$body") && (tally.slots.has("$title") || seen.length > 1);
  const { usual, classesFor } = agreeOnClasses(seen, isOuter);
  const attributes: Box["attributes"] = usual.length > 0 ? { class: usual.join(" ") } : {};
  for (const name of new Set(seen.flatMap(({ box }) => Object.keys(box.attributes)))) {
    if (name === "class") continue;
    const [value, count = 0] =
      [...countBy(seen.map(({ box }) => box.attributes[name]))].sort((a, b) => b[1] - a[1])[0] ?? [];
    const isOwn = seen.every(({ article }) => name === "id" && namesId(value ?? "", article));
    // Around a slot, these say something about one article or one author.
    const describes = tally.slots.size > 0 && /^(href|title|datetime|aria-label)$/.test(name);
    if (value !== undefined && !isOwn && !describes && isAgreed(count, seen.length, jury))
      attributes[name] = value;
    else if (name === "href" && tally.name === "a") attributes.href = "#";
  }
  return { tag: tally.name, attributes, children: [], classesFor };
}

const weightOf = (piece: Piece): number =>
  lettersOf(textIn(piece)).length + 20 * boxesIn(piece).filter(({ tag }) => tag === "img").length;

const isSeparator = (piece: Piece | undefined): boolean =>
  piece !== undefined && /^\s*[·•|/–—,-]\s*$/.test(textIn(piece)) && slotsIn(piece).length === 0;

function agreeOnChildren(tally: Tally, jury: Jury): { children: Piece[]; lost: number } {
  const children: Piece[] = [];
  let lost = 0;
  for (const child of tally.children) {
    const outcome = agree(child, tally, jury);
    lost += outcome.lost;
    if (outcome.piece !== undefined) {
      if (outcome.piece !== " " || children.at(-1) !== " ") children.push(outcome.piece);
    } else if (outcome.lost > 0 && child.seen.length > tally.seen.length / 2) {
      // What went, such as a count of comments, takes the dot in front of it along.
      const last = children.findLastIndex((piece) => typeof piece !== "string" || piece.trim() !== "");
      if (isSeparator(children[last])) children.length = children[last - 1] === " " ? last - 1 : last;
    }
  }
  return { children, lost };
}

/** An author's photo and biography look like the site's own if one person wrote most of the articles. */
function withoutPortrait(pieces: Piece[]): Piece[] {
  return pieces.flatMap((piece): Piece[] => {
    if (typeof piece === "string") return lettersOf(piece).length > LABEL ? [] : [piece];
    if (!isBox(piece)) return [piece];
    return piece.tag === "img" ? [] : [{ ...piece, children: withoutPortrait(piece.children) }];
  });
}

function agree(tally: Tally, parent: Tally, jury: Jury): Outcome {
  const count = tally.seen.length;
  const of = parent.seen.length;
  const piece = tally.seen[0]?.piece ?? "";
  const gone = { lost: (weightOf(piece) * count) / of };
  if (typeof piece === "string") {
    // A no-break space stays what it is, because an empty column has its height from one.
    if (piece.trim() === "")
      return { piece: count > of / 4 ? piece.replace(/[ \t\n]+/g, " ") : undefined, lost: 0 };
    // A number that is the same in most pages, but not in all, counts something of the article's.
    return isAgreed(count, of, jury) && (count === of || !/^\s*\d/.test(piece)) ? { piece, lost: 0 } : gone;
  }
  if (isSlot(piece)) {
    const seen = tally.seen.flatMap(({ page, piece: sighting }) => {
      const values = jury.articles[page];
      return isSlot(sighting) && values ? [{ sighting, values }] : [];
    });
    return { piece: agreeOnSlot(seen, jury.isWrap ? undefined : jury.articles), lost: 0 };
  }

  const { children, lost } = agreeOnChildren(tally, jury);
  const box = { ...agreeOnElement(tally, jury), children };
  const slots = new Set(slotsIn(box).map(({ slot }) => slot));
  if (slots.has("title") || slots.has("body") || slots.has("content")) return { piece: box, lost: 0 };
  if (slots.size > 0) {
    const own = slots.size === 1 && slots.has("byline") && box.children.filter(isBox).length <= 4;
    const kept = own ? { ...box, children: withoutPortrait(children) } : box;
    return { piece: { ...kept, optional: lettersOf(textIn(kept)).length <= LABEL || undefined }, lost: 0 };
  }
  if (!isAgreed(count, of, jury) || (box.tag === "img" && !box.attributes.src)) return gone;
  const weight = weightOf(box);
  if (lost <= 2 * weight) return { piece: box, lost: weight > 0 ? 0 : lost };
  // It is mostly the article's own, as a list of comments under its heading is. A column beside the article
  // stays, empty, because the layout counts on it.
  const isColumn =
    BLOCK.has(box.tag) && parent.slots.has("$body") && !parent.children.some(({ name }) => name === "$body");
  return { piece: isColumn ? { ...box, children: [] } : undefined, lost: weight > 0 ? 0 : lost };
}

/** What the same element of several pages has in common. Each root comes with the article of its page. */
export function agreeOn(
  roots: { root: Box; values: ArticleValues }[],
  { isWrap = false } = {},
): Box | undefined {
  const [first, ...rest] = roots.map(({ root }) => root);
  if (!first) return undefined;
  const tally = tallyAll([first, ...rest]);
  const { piece } = agree(tally, tally, { articles: roots.map(({ values }) => values), isWrap });
  return isBox(piece) ? piece : undefined;
}
