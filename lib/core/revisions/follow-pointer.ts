import { isDeepStrictEqual } from "node:util";
import { asObject, isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { childPointer, pointerSteps } from "@/lib/core/format/pointer";

/** Equal for equal values, in whatever order their fields come. */
export const contentOf = (item: Json | undefined): string =>
  JSON.stringify(item ?? null, (_, value: Json) =>
    isJsonObject(value) ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)) : value,
  );

/** What an item is known by when its other fields have changed: its id, or else its text. */
function nameOf(item: Json | undefined): string | null {
  const { type, id, html } = asObject(item);
  if (typeof id === "string" || typeof id === "number") return JSON.stringify(["id", type, String(id)]);
  return typeof html === "string" && html !== "" ? JSON.stringify(["html", html]) : null;
}

interface ListIndex {
  /** For each item: its name, and how many earlier items have that name. */
  names: ({ name: string; rank: number } | null)[];
  positions: Map<string, number[]>;
}

/** Each list is read once, however many changes point into it. */
function indexer(identify: (item: Json) => string | null): (list: Json[]) => ListIndex {
  const known = new WeakMap<Json[], ListIndex>();
  return (list) => {
    let index = known.get(list);
    if (index) return index;
    const positions = new Map<string, number[]>();
    const names = list.map((item, position) => {
      const name = identify(item);
      if (name === null) return null;
      if (!positions.has(name)) positions.set(name, []);
      return { name, rank: (positions.get(name)?.push(position) ?? 1) - 1 };
    });
    known.set(list, (index = { names, positions }));
    return index;
  };
}

const INDEXES = [indexer(contentOf), indexer(nameOf)];

/** An item that one list has more often than the other cannot be told from its doubles. */
function followItem(from: Json[], to: Json[], position: number): number | undefined {
  // An earlier change appended it.
  if (position >= from.length) return to.length + position - from.length;
  const matches = INDEXES.flatMap((indexOf) => {
    const { names, positions } = indexOf(from);
    const own = names[position];
    const found = own && indexOf(to).positions.get(own.name);
    return found ? [{ at: found[own.rank], sure: found.length === positions.get(own.name)?.length }] : [];
  });
  return matches.every(({ sure }) => sure) ? matches[0]?.at : undefined;
}

const fieldOf = (value: Json | undefined, name: string): Json | undefined =>
  isJsonObject(value) && Object.hasOwn(value, name) ? value[name] : undefined;

export interface Followed {
  pointer: string;
  /** The value there is the same in both documents. */
  same: boolean;
}

/**
 * Where a place of one revision is in another, even if list items have moved. With `orSamePosition`, an item
 * that is not found again is taken to be the one at its old position, unless it has an id.
 */
export function followPointer(
  pointer: string,
  before: JsonObject,
  after: JsonObject,
  orSamePosition = false,
): Followed | undefined {
  let from: Json | undefined = before;
  let to: Json | undefined = after;
  let followed = "";
  for (const step of pointerSteps(pointer)) {
    if (from !== undefined && from !== null && (to === undefined || to === null)) return undefined;
    if (Array.isArray(from) && /^\d+$/.test(step)) {
      if (!Array.isArray(to)) return undefined;
      const old: Json | undefined = from[Number(step)];
      const unnamed: boolean = orSamePosition && asObject(old).id === undefined;
      const position: number | undefined =
        followItem(from, to, Number(step)) ?? (unnamed ? Number(step) : undefined);
      if (position === undefined) return undefined;
      [from, to, followed] = [old, to[position], childPointer(followed, position)];
    } else if (Array.isArray(to) && /^\d+$/.test(step)) {
      // The list was made by an earlier change, whose items now come after those of the export.
      [from, to, followed] = [undefined, undefined, childPointer(followed, to.length + Number(step))];
    } else {
      [from, to, followed] = [fieldOf(from, step), fieldOf(to, step), childPointer(followed, step)];
    }
  }
  return { pointer: followed, same: from === to || isDeepStrictEqual(from, to) };
}
