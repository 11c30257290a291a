import type { ArticleValues } from "./article-values";
import { lettersOf } from "./page-index";
import { countBy, groupsOf, type Sighting } from "./specimen";
import { boxOf, classesOf, isBox, textIn, type Piece, type Slot } from "./template";
import { writeDate } from "./write-date";

export interface Seen {
  sighting: Sighting;
  values: ArticleValues;
}

/** A slot stays if it was found in this share of the pages whose article has a value for it. */
const ENOUGH = 0.4;

function commonest<T>(choices: (T | undefined)[]): T | undefined {
  const given = choices.filter((choice) => choice !== undefined);
  return groupsOf(given, (choice) => JSON.stringify(choice).replace(/(\s|\\[nt])+/g, " "))[0]?.[0];
}

const day = (moment: number | undefined): number => Math.floor((moment ?? NaN) / 86_400_000);

/** Whether an article has something that the slot would show. */
export function hasValue({ slot, fields = [] }: Slot, values: ArticleValues): boolean {
  if (slot === "title" || slot === "alternateTitle" || slot === "description") return values[slot] !== "";
  if (slot === "picture" || slot === "backdrop") return values.hero !== undefined;
  if (slot === "caption") return (values.hero?.captions.length ?? 0) > 0;
  if (slot === "credit") return !!values.hero?.credit;
  if (slot === "byline") return values.authors.length > 0;
  if (slot === "terms") return values.terms.some(({ type }) => fields.includes(type));
  if (slot !== "date") return true;
  if (fields[0] !== "updated") return values.published !== undefined;
  return values.updated !== undefined && day(values.updated) !== day(values.published);
}

/** Keeps how the date is laid out, and drops attributes that repeat its value. */
function plainly(piece: Piece): Piece {
  if (!isBox(piece)) return piece;
  const attributes = { class: classesOf(piece).join(" "), ...(piece.tag === "a" && { href: "#" }) };
  return boxOf(piece.tag, piece.children.map(plainly), attributes);
}

/** One page cannot show whether 03/03 starts with the day. So the pattern that explains the most pages wins. */
function agreeOnDate(sightings: Sighting[]): Slot {
  const explained = ({ item = [], locale = "en" }: Sighting): number =>
    sightings.filter(
      ({ written }) =>
        written && lettersOf(writeDate(item.map(textIn).join(""), written.clock, locale)) === written.letters,
    ).length;
  const [best] = sightings
    .map((each) => ({ ...each, score: explained(each) }))
    .sort((a, b) => b.score - a.score);
  const votes = countBy(sightings.flatMap(({ fields = [] }) => fields));
  const field = (votes.get("updated") ?? 0) > (votes.get("published") ?? 0) ? "updated" : "published";
  return { slot: "date", fields: [field], item: best?.item?.map(plainly), locale: best?.locale };
}

function agreeOnList(slot: Slot["slot"], seen: Seen[], pointed: boolean): Slot {
  const sightings = seen.map(({ sighting }) => sighting);
  const having = (type: string): number =>
    seen.filter(({ values }) => values.terms.some((term) => term.type === type)).length;
  const fields = [...countBy(sightings.flatMap(({ fields = [] }) => fields))]
    .filter(([type, count]) => pointed || count >= ENOUGH * having(type))
    .map(([type]) => type);
  return {
    slot,
    fields: slot === "terms" ? fields : undefined,
    item: commonest(sightings.map(({ item }) => item)),
    between: commonest(sightings.map(({ between }) => between)),
    beforeLast: commonest(sightings.map(({ beforeLast }) => beforeLast)),
  };
}

/** A picture's own element keeps the classes and the style that most pages give it. */
function agreeOnPicture(sightings: Sighting[]): Slot {
  const boxes = sightings.flatMap(({ item = [] }) => item.filter(isBox));
  const usual = (values: string[]): string[] =>
    [...countBy(values)].filter(([, count]) => count > boxes.length / 2).map(([value]) => value);
  const classes = usual(boxes.flatMap(classesOf)).filter((name) => !/\d{3}/.test(name) || boxes.length > 1);
  const [style = ""] = boxes.length > 1 ? usual(boxes.map(({ attributes }) => attributes.style ?? "")) : [];
  return { slot: "picture", item: [boxOf("img", [], { class: classes.join(" "), style })] };
}

/** One slot from what each page shows at a place, or none if too few pages have it there. */
export function agreeOnSlot(seen: Seen[], all: ArticleValues[] | undefined): Slot | undefined {
  const sightings = seen.map(({ sighting }) => sighting);
  const [first] = sightings;
  if (!first) return undefined;
  const pointed = sightings.some((each) => each.pointed);
  let slot: Slot = { slot: first.slot, echo: first.echo, item: first.item };
  if (first.slot === "date") slot = agreeOnDate(sightings);
  else if (first.slot === "picture") slot = agreeOnPicture(sightings);
  else if (first.slot === "byline" || first.slot === "terms") slot = agreeOnList(first.slot, seen, pointed);
  const could = all?.filter((values) => hasValue(slot, values)).length ?? 0;
  return pointed || seen.length >= ENOUGH * could ? slot : undefined;
}
