import { asText, type JsonObject } from "@/lib/core/format/json";
import { fold } from "@/lib/core/format/keys";
import { withoutLead, type CatalogueItem, type MatchKind } from "./item";

export type Match =
  | { state: "matched"; item: CatalogueItem }
  | { state: "doubtful"; candidates: CatalogueItem[] }
  | { state: "missing" };

const MAX_CANDIDATES = 8;

export const matchKey = (text: string | undefined): string => withoutLead(fold(text ?? ""));

const wordsOf = (name: string): string[] => matchKey(name).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** Spellings under which two things are probably, but not surely, the same. */
function looseSpellings(kind: MatchKind, name: string, handle: string): string[] {
  const words = wordsOf(name);
  const spellings = [words.join(""), words.toSorted().join(""), wordsOf(handle).join("")];
  if (kind !== "author") spellings.push(words.map((word) => word.replace(/(?<=...)s$/, "")).join(""));
  return spellings.filter((spelling) => spelling !== "");
}

/** "A. Silva" and "Ana Maria Silva" may both be "Ana Silva"; "Abel Silva" is not. */
function mayBeOnePerson(one: string, other: string): boolean {
  const [a = "", b = ""] = [wordsOf(one)[0], wordsOf(other)[0]];
  return a === b || Math.min(a.length, b.length) === 1;
}

function initialAndSurname(name: string): string {
  const words = wordsOf(name);
  return words.length < 2 ? "" : `${words[0]?.[0]} ${words.at(-1)}`;
}

const handleOf = (item: CatalogueItem): string => item.slug ?? item.cssClass ?? "";

/** The steps of a slug above its last: `music` for `music/scores`. */
const stepsAbove = (slug: string): string[] =>
  slug
    .split("/")
    .map((step) => wordsOf(step).join(""))
    .filter((step) => step !== "")
    .slice(0, -1);

/**
 * Whether a category with this slug can be the item. A slug of one step says nothing about its parent, since
 * many sites leave the parents out.
 */
function sharesParent(slug: string, item: CatalogueItem): boolean {
  const [ours, theirs] = [stepsAbove(slug), stepsAbove(item.slug ?? "")];
  if (ours.length === 0) return true;
  if (theirs.length > 0) return ours.join("/") === theirs.join("/");
  return ours.at(-1) === wordsOf(item.parent ?? "").join("");
}

function indexBy(
  items: CatalogueItem[],
  keysOf: (item: CatalogueItem) => string[],
): Map<string, CatalogueItem[]> {
  const index = new Map<string, CatalogueItem[]>();
  for (const item of items) {
    for (const key of keysOf(item).filter((key) => key !== "")) {
      const list = index.get(key);
      if (list) list.push(item);
      else index.set(key, [item]);
    }
  }
  return index;
}

/**
 * Matches legacy objects to one kind of catalogue item. A match is sure only when exactly one item has the
 * same name and, for a category, the same parent. There is no fallback item.
 */
export function matcher(kind: MatchKind, items: CatalogueItem[]): (object: JsonObject) => Match {
  const byName = indexBy(items, (item) => [matchKey(item.name)]);
  const byLooseSpelling = indexBy(items, (item) => looseSpellings(kind, item.name, handleOf(item)));
  const byInitialAndSurname = indexBy(kind === "author" ? items : [], (item) => [
    initialAndSurname(item.name),
  ]);

  return (object) => {
    const name = asText(object.name);
    const handle = kind === "author" ? "" : asText(object.slug) || asText(object.css_class);
    const subtype = matchKey(asText(object.subtype));
    const namesakes = byName.get(matchKey(name)) ?? [];

    // Tags with the same name but different types are different tags, such as the city Porto and the club
    // Porto.
    let sure = namesakes.filter(({ tagType }) => !subtype || !tagType || matchKey(tagType) === subtype);
    if (kind === "category") sure = sure.filter((item) => sharesParent(handle, item));
    if (sure.length > 1)
      sure = sure.filter((item) => handle !== "" && matchKey(handleOf(item)) === matchKey(handle));
    if (sure.length === 1 && sure[0]) return { state: "matched", item: sure[0] };

    const candidates = new Set([
      ...namesakes,
      ...looseSpellings(kind, name, handle).flatMap((spelling) => byLooseSpelling.get(spelling) ?? []),
      ...(byInitialAndSurname.get(initialAndSurname(name)) ?? []).filter((item) =>
        mayBeOnePerson(name, item.name),
      ),
    ]);
    if (candidates.size === 0) return { state: "missing" };
    return { state: "doubtful", candidates: [...candidates].slice(0, MAX_CANDIDATES) };
  };
}
