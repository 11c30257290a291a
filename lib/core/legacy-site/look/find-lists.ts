import { covers, inside, lettersOf, lineOf, overlap, spanOf, type Spot, type Stretch } from "./page-index";
import { groupsOf, type Find, type Specimen } from "./specimen";
import { isBox, textIn, type Piece } from "./template";

/** Authors' names and taxonomies stand in short lines, not in running text. */
const LONGEST_LINE = 200;
/** The most letters between two names of one list: a role, or a name that the export lacks. */
const WIDEST_GAP = 60;

type Kind = "byline" | "terms";

interface Hit extends Stretch {
  letters: string;
  /** The types of the article's taxonomies with this name. */
  types: string[];
  spot: Spot;
}

function namesOf({ values }: Specimen, kind: Kind): { name: string; types: string[] }[] {
  if (kind === "byline") return values.authors.map((name) => ({ name, types: [] }));
  return groupsOf(values.terms, ({ name }) => lettersOf(name)).map((same) => ({
    name: same[0]?.name ?? "",
    types: same.map(({ type }) => type),
  }));
}

function hitsOf(specimen: Specimen, kind: Kind, taken: Stretch[]): Hit[] {
  const { index } = specimen;
  const names = namesOf(specimen, kind).slice(0, 100);
  const hits: Hit[] = [];
  for (const { name, types } of names.sort((a, b) => b.name.length - a.name.length)) {
    for (const stretch of index.findWords(name)) {
      const spot = index.around(stretch);
      if ([...taken, ...hits].some((other) => overlap(other, stretch)) || spot.box.tag === "option") continue;
      // A taxonomy is often a common word, so it counts only where it stands apart from other words.
      const before = index.flat.slice(Math.max(0, stretch.from - 2), stretch.from);
      const after = index.flat.slice(stretch.to, stretch.to + 2);
      const amidWords = /\p{L} $/u.test(before) || /^ \p{L}/u.test(after);
      const isLink = spot.box.tag === "a";
      const fits =
        index.lettersIn(spot).length <= LONGEST_LINE && !(kind === "terms" && (amidWords || isLink));
      if (index.fills(stretch, spot) || fits)
        hits.push({ ...stretch, letters: lettersOf(name), types, spot });
    }
  }
  return hits.sort((a, b) => a.from - b.from);
}

/** Whether pages of other articles have the same name in the same place, as a menu or a cloud of tags does. */
function isFurniture(hit: Hit, own: Specimen, all: Specimen[], kind: Kind): boolean {
  const signature = own.signature(hit.spot);
  const strangers = all
    .filter((other) => !namesOf(other, kind).some(({ name }) => lettersOf(name) === hit.letters))
    .slice(0, 8);
  const showing = strangers.filter(({ index }) =>
    index.find(hit.letters).some((stretch) => own.signature(index.around(stretch)) === signature),
  );
  return strangers.length > 0 ? showing.length > strangers.length / 2 : isInMenu(hit, own, kind);
}

/** Without other articles to compare with, a name among links to other things is taken for a menu's item. */
function isInMenu(hit: Hit, specimen: Specimen, kind: Kind): boolean {
  const { index, values } = specimen;
  const item = lineOf(hit.spot).findLast((spot) => index.fills(hit, spot));
  const own = [values.title, ...namesOf(specimen, kind).map(({ name }) => name)].map(lettersOf);
  const links = (item?.parent?.children ?? []).filter(
    (sibling) =>
      sibling.box.tag === item?.box.tag && [sibling, ...sibling.children].some(({ box }) => box.tag === "a"),
  );
  const foreign = links.filter((link) => !own.includes(index.lettersIn(link))).length;
  return foreign >= 2 && foreign > links.length / 2;
}

function listsOf({ index }: Specimen, hits: Hit[]): Hit[][] {
  const lists: Hit[][] = [];
  for (const hit of hits) {
    const list = lists.at(-1) ?? [];
    const last = list.at(-1);
    const sameType = last?.types.length === 0 || last?.types.some((type) => hit.types.includes(type));
    const continues =
      last?.spot.path === hit.spot.path &&
      (sameType || last.spot.box.attributes.class === hit.spot.box.attributes.class) &&
      index.distance(last, hit) <= (sameType ? WIDEST_GAP : 0) &&
      lineOf(hit.spot).indexOf(index.around(spanOf([last, hit]))) <= 3 &&
      !list.some(({ letters }) => letters === hit.letters);
    if (continues) list.push(hit);
    else lists.push([hit]);
  }
  return lists;
}

/** The elements from `parent` down to a name, without what belongs to that name alone. */
function wrapOf(spot: Spot, parent: Spot, letters: string): Piece[] {
  const line = lineOf(spot);
  return line.slice(0, line.indexOf(parent)).reduce<Piece[]>(
    (children, { box }) => {
      const classes = (box.attributes.class ?? "").split(" ");
      const usual = classes.filter((name) => !/\d\d/.test(name) && !lettersOf(name).endsWith(letters));
      const attributes = { class: usual.join(" "), ...(box.tag === "a" && { href: "#" }) };
      return [{ tag: box.tag, attributes, children }];
    },
    [{ slot: "content" }],
  );
}

function findOf({ index }: Specimen, kind: Kind, list: [Hit, ...Hit[]], parent: Spot): Find {
  const [first] = list;
  const items = list.map((hit) => index.widen(hit, parent));
  const gaps = items
    .slice(1)
    .map((item, at) => index.cut(parent, [], { from: items[at]?.to ?? 0, to: item.from }));
  // A gap with more than an "and" in it holds something that belongs to this article.
  const lettersIn = (gap: Piece[]): number => lettersOf(gap.map(textIn).join("")).length;
  const plain = gaps.filter((gap) => lettersIn(gap) === 0 || (lettersIn(gap) <= 4 && !gap.some(isBox)));
  const hasWords = (gap: Piece[]): boolean => lettersIn(gap) > 0;
  const certain = list.filter(({ types }) => types.length === 1);
  const fields = [...new Set((certain.length > 0 ? certain : list).flatMap(({ types }) => types))];
  const item = wrapOf(first.spot, parent, first.letters);
  const [between, beforeLast] = [plain.find((gap) => !hasWords(gap)), plain.find(hasWords)];
  return { ...spanOf(items), parent, piece: { slot: kind, fields, item, between, beforeLast } };
}

/** A list's element shows only when it has two names. For one name, the other pages tell which it is. */
function parentOf(specimen: Specimen, hit: Hit, known: Set<string>): Spot {
  const { index, signature } = specimen;
  const line = lineOf(hit.spot).slice(0, 4);
  const own = line.filter((spot) => index.fills(hit, spot));
  const item = own.find(({ box }) => box.tag === "li") ?? own.find(({ box }) => box.tag === "a");
  return line.find((spot) => known.has(signature(spot))) ?? item?.parent ?? hit.spot;
}

/** Where each page lists its article's authors or taxonomies. `taken` has the stretches of other parts. */
export function findLists(specimens: Specimen[], kind: Kind, taken: Stretch[][]): Find[][] {
  const lists = specimens.map((specimen, at) => {
    const hits = hitsOf(specimen, kind, taken[at] ?? []);
    return listsOf(
      specimen,
      hits.filter((hit) => !isFurniture(hit, specimen, specimens, kind)),
    );
  });
  const known = new Set(
    specimens.flatMap(({ index, signature }, at) =>
      (lists[at] ?? [])
        .filter((list) => list.length > 1)
        .map((list) => signature(index.around(spanOf(list)))),
    ),
  );
  return specimens.map((specimen, at) =>
    (lists[at] ?? []).flatMap(([first, ...rest]) => {
      if (!first) return [];
      const parent =
        rest.length > 0 ? specimen.index.around(spanOf([first, ...rest])) : parentOf(specimen, first, known);
      return [findOf(specimen, kind, [first, ...rest], parent)];
    }),
  );
}

/** A list in an element that an admin pointed at, although none of the export's names stands there. */
export function listAt(spot: Spot, kind: Kind, fields: string[]): Find {
  const isItem = (child: Spot): boolean => child.box.tag === "a" || child.box.tag === "li";
  const items = spot.children.filter(isItem);
  const leaf = items[0]?.children.find(isItem) ?? items[0];
  const stretch = items.length > 0 ? spanOf(items) : inside(spot);
  const item = leaf && covers(stretch, leaf) ? wrapOf(leaf, spot, " ") : undefined;
  return { ...stretch, parent: spot, piece: { slot: kind, fields, item } };
}
