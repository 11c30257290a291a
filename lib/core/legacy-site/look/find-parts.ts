import { fileOf, type PictureValue } from "./article-values";
import { follow, type Corrections } from "./corrections";
import { picturesOf } from "./find-body";
import { findDates, tokensOf } from "./find-dates";
import { findLists, listAt } from "./find-lists";
import { inside, lettersOf, lineOf, overlap } from "./page-index";
import type { PageIndex, Spot, Stretch } from "./page-index";
import type { Find, Sighting, Specimen } from "./specimen";
import { boxOf, Part, partsOf, textIn, type SlotName } from "./template";

/** Dates are looked for in these too, after the page's own language and the preview's. */
const LANGUAGES = ["en-US", "en-GB", "pt", "es", "fr", "de", "it", "nl", "pl", "ru"];

export interface DateSettings {
  locale: string;
  timeZone: string;
}

/** A text's place: all of an element if it says nothing else, or else just the words. */
export function findAt(index: PageIndex, stretch: Stretch, piece: Sighting): Find {
  const parent = index.around(stretch);
  return { ...(index.fills(stretch, parent) ? inside(parent) : index.widen(stretch, parent)), parent, piece };
}

export function pictureAt(spot: Spot): Find {
  const { class: classes = "", style = "" } = spot.box.attributes;
  const item = [boxOf("img", [], { class: classes, style })];
  return { from: spot.from, to: spot.to, parent: spot.parent ?? spot, piece: { slot: "picture", item } };
}

/** The caption and the credit that stand next to a picture. */
export function captionsAt(index: PageIndex, picture: Stretch, { captions, credit }: PictureValue): Find[] {
  const near = (text: string, to: Stretch): Stretch | undefined =>
    index.findWords(text).find((stretch) => !overlap(stretch, to) && index.distance(stretch, to) <= 40);
  const caption = captions.map((text) => near(text, picture)).find(Boolean);
  const credited = near(credit, caption ?? picture);
  return [
    ...(caption ? [findAt(index, caption, { slot: "caption" })] : []),
    ...(credited ? [findAt(index, credited, { slot: "credit" })] : []),
  ];
}

/** A heading above the body that has most of the title's words. Titles are often changed after publishing. */
function findRetitled({ index, values, body }: Specimen): Find[] {
  const wordsOf = (text: string): string[] => text.split(/\s+/).map(lettersOf).filter(Boolean);
  const own = wordsOf(values.title);
  const heading = index.spots.findLast(({ box, to }) => {
    if (to > body.from || !/^h[1-3]$/.test(box.tag)) return false;
    const words = wordsOf(textIn(box));
    return 4 * words.filter((word) => own.includes(word)).length > words.length + own.length;
  });
  if (!heading) return [];
  const parent = heading.children.find((child) => index.fills(child, heading)) ?? heading;
  return [{ ...inside(parent), parent, piece: { slot: "title" } }];
}

function findTexts(
  specimen: Specimen,
  slot: "title" | "alternateTitle" | "description",
  all: Specimen[],
): Find[] {
  const { index, values, body, signature } = specimen;
  const letters = lettersOf(values[slot]);
  const strangers = all.filter((other) => lettersOf(other.values[slot]) !== letters).slice(0, 4);
  // A list of recent articles has the same title in the pages of other articles.
  const isListed = ({ parent }: Find): boolean =>
    strangers.filter((other) =>
      other.index.find(letters).some((each) => signature(other.index.around(each)) === signature(parent)),
    ).length >
    strangers.length / 2;
  const rank = (find: Find): number => {
    const heading = lineOf(find.parent).find(({ box }) => /^h\d$/.test(box.tag))?.box.tag[1] ?? 7;
    return (find.from > body.from ? 1e9 : 0) + Number(heading) * 1e7 + (body.from - find.from) / 100;
  };
  const finds = index
    .findWords(values[slot])
    .filter((stretch) => !overlap(stretch, body))
    .map((stretch) => findAt(index, stretch, { slot }))
    .filter(
      (find) => index.lettersIn(find.parent).length <= letters.length + (find.from < body.from ? 40 : 0),
    )
    .filter((find) => !isListed(find))
    .sort((a, b) => rank(a) - rank(b));
  if (slot !== "title") return finds.slice(0, 1);
  if (finds.length === 0) return findRetitled(specimen);
  return finds.map((find, at) => (at === 0 ? find : { ...find, piece: { slot, echo: true } }));
}

function backdropAt(spot: Spot): Find {
  return { from: spot.from + 1, to: spot.from + 1, parent: spot, piece: { slot: "backdrop" } };
}

function findHero({ index, values: { hero }, body }: Specimen): Find[] {
  if (!hero) return [];
  const isBehind = ({ box }: Spot): boolean =>
    [...(box.attributes.style ?? "").matchAll(/url\("([^"]+)"\)/g)].some(
      ([, url = ""]) => fileOf(url) === hero.file,
    );
  const [spot] = [...picturesOf(index, hero.file), ...index.spots.filter(isBehind)]
    .filter((each) => each.from < body.from)
    .sort((a, b) => b.from - a.from);
  if (!spot) return [];
  const find = spot.box.tag === "img" ? pictureAt(spot) : backdropAt(spot);
  return [find, ...captionsAt(index, find, hero)];
}

function languagesOf({ page }: Specimen, locale: string): string[] {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf([page.root.attributes.lang || locale, locale]);
  } catch {
    // The page's `lang` is not a language tag.
    return [locale];
  }
}

function findArticleDates(specimen: Specimen, { locale, timeZone }: DateSettings): Find[] {
  const { index, values, body } = specimen;
  const tokens = tokensOf(index).filter((token) => !overlap(token, body));
  const finds: Find[] = [];
  for (const field of ["published", "updated"] as const) {
    const moment = values[field];
    if (moment === undefined) continue;
    const usual = findDates(index, tokens, moment, { locales: languagesOf(specimen, locale), timeZone });
    const isNear = usual.some((date) => index.distance(date, body) < 500) || field === "updated";
    const locales = [...new Set(finds.flatMap(({ piece }) => piece.locale ?? []))];
    const others = isNear ? locales : LANGUAGES;
    for (const date of [...usual, ...findDates(index, tokens, moment, { locales: others, timeZone })]) {
      const same = finds.find((find) => overlap(find, date));
      if (same && !same.piece.fields?.includes(field)) same.piece.fields?.push(field);
      if (same) continue;
      const parent = index.around(date);
      const stretch = index.widen(date, parent);
      const item = index.cut(parent, date.fields, stretch);
      const written = { letters: index.lettersIn(stretch), clock: date.clock };
      // Tokens on either side of the body are neighbours in the list, but not in the page.
      if (item.map(textIn).join("").trim().length > 200) continue;
      finds.push({
        ...stretch,
        parent,
        piece: { slot: "date", fields: [field], item, locale: date.locale, written },
      });
    }
  }
  return finds;
}

const SLOTS: Partial<Record<Part, SlotName>> = {
  published: "date",
  updated: "date",
  categories: "terms",
  tags: "terms",
};

/** The place of a part in an element that an admin pointed at. What was found there already is the best guide. */
function findPointed(part: Part, spot: Spot, finds: Find[]): Find {
  const slot = SLOTS[part] ?? (part === "hero" ? "picture" : (part as SlotName));
  const fields = { categories: ["category"], tags: ["tag"] }[part as string] ?? [part];
  const there = finds.find((find) => find.piece.slot === slot && overlap(find, spot));
  if (there && slot === "terms" && partsOf(there.piece).includes(part)) return there;
  if (there) return { ...there, piece: { ...there.piece, echo: undefined, fields } };
  if (slot === "byline" || slot === "terms") return listAt(spot, slot, fields);
  if (slot !== "picture") return { ...inside(spot), parent: spot, piece: { slot, fields } };
  const within = (each: Spot): Spot[] => [each, ...each.children.flatMap(within)];
  const picture = within(spot).find(({ box }) => box.tag === "img");
  if (picture) return pictureAt(picture);
  return spot.box.attributes.style?.includes("url(")
    ? backdropAt(spot)
    : { ...inside(spot), parent: spot, piece: { slot } };
}

function corrected({ index, body }: Specimen, found: Find[], corrections: Corrections): Find[] {
  let finds = found;
  for (const part of Part.options) {
    const steps = corrections[part];
    const spot = steps ? follow(index.top, steps) : undefined;
    if (part === "body" || (steps !== null && !spot)) continue;
    const pointed = spot && findPointed(part, spot, finds);
    if (pointed && overlap(pointed, body)) continue;
    finds = finds.flatMap((find) => {
      const { slot, fields = [] } = find.piece;
      if (pointed && overlap(find, pointed)) return [];
      if (slot !== "date" && slot !== "terms") {
        const isCaption = part === "hero" && !pointed && (slot === "caption" || slot === "credit");
        return isCaption || partsOf(find.piece).includes(part) ? [] : [find];
      }
      const rest = fields.filter((field) => !partsOf({ slot, fields: [field] }).includes(part));
      return rest.length > 0 ? [{ ...find, piece: { ...find.piece, fields: rest } }] : [];
    });
    if (pointed) finds.push({ ...pointed, piece: { ...pointed.piece, pointed: true } });
  }
  return finds;
}

/** For each page, the places where its article's values stand, apart from the body. No two overlap. */
export function findParts(specimens: Specimen[], corrections: Corrections, settings: DateSettings): Find[][] {
  const taken: Find[][] = specimens.map(() => []);
  const take = (found: Find[][]): void =>
    specimens.forEach(({ body }, at) => {
      for (const find of found[at] ?? []) {
        const clashes = [body, ...(taken[at] ?? [])].some((other) => overlap(other, find));
        if (!clashes) taken[at]?.push(find);
      }
    });
  for (const slot of ["title", "description", "alternateTitle"] as const) {
    take(specimens.map((specimen) => findTexts(specimen, slot, specimens)));
  }
  take(specimens.map(findHero));
  take(specimens.map((specimen) => findArticleDates(specimen, settings)));
  for (const kind of ["byline", "terms"] as const) {
    take(
      findLists(
        specimens,
        kind,
        specimens.map(({ body }, at) => [body, ...(taken[at] ?? [])]),
      ),
    );
  }
  return specimens.map((specimen, at) => corrected(specimen, taken[at] ?? [], corrections));
}
