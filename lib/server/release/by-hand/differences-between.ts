import { diffArrays } from "diff";
import type { Difference } from "@/lib/api/by-hand";
import { asText, isJsonObject, parseJsonObject, type Json } from "@/lib/core/format/json";

/** These only group other fields, so their names tell an editor nothing. */
const GROUPS = new Set(["content", "metadata"]);
const WORDS = new Map([
  ["html", "text"],
  ["url", "URL"],
]);
const DATES = new Set(["published", "created", "updated"]);
/** Deeper values are shown whole. Only `opaque_data` and unknown fields go so deep. */
const DEEPEST = 6;

type Value = Json | undefined;

function shown(value: Value, path: string[]): string | null {
  if (value === undefined || value === null) return null;
  if (typeof value === "string") return value;
  if (typeof value === "number" && DATES.has(path.at(-1) ?? "")) {
    return new Date(value * 1000).toJSON() ?? String(value);
  }
  const isText = isJsonObject(value) && value.type === "paragraph" && Object.keys(value).length === 2;
  return (isText && asText(value.html)) || JSON.stringify(value);
}

function whole(path: string[], before: Value, after: Value): Difference {
  const field = path.join(", ") || "everything";
  return {
    field: field.charAt(0).toUpperCase() + field.slice(1),
    before: shown(before, path),
    after: shown(after, path),
  };
}

function itemPath(path: string[], index: number, item: Value): string[] {
  const type = isJsonObject(item) ? asText(item.type) : "";
  const list = path.at(-1) === "body" ? "block" : (path.at(-1) ?? "item");
  return [...path.slice(0, -1), `${list} ${index + 1}${type && ` (${type})`}`];
}

/** Items are lined up first, so that one added block is one difference. They are numbered as the target has them. */
function inLists(path: string[], before: Json[], after: Json[]): Difference[] {
  const texts = (items: Json[]): string[] => items.map((item) => JSON.stringify(item));
  const runs = diffArrays(texts(before), texts(after), { maxEditLength: 400 });
  if (!runs) return [whole(path, before, after)];
  const found: Difference[] = [];
  let [from, to, removed, added] = [0, 0, 0, 0];
  for (const run of [...runs, { count: 0, added: false, removed: false }]) {
    if (run.removed) removed += run.count;
    if (run.added) added += run.count;
    if (run.removed || run.added) continue;
    for (let n = 0; n < Math.max(removed, added); n++) {
      const [old, next] = [n < removed ? before[from + n] : undefined, n < added ? after[to + n] : undefined];
      found.push(...between(itemPath(path, from + Math.min(n, removed), old ?? next), old, next));
    }
    [from, to, removed, added] = [from + removed + run.count, to + added + run.count, 0, 0];
  }
  return found;
}

function between(path: string[], before: Value, after: Value): Difference[] {
  if (JSON.stringify(before ?? null) === JSON.stringify(after ?? null)) return [];
  if (path.length >= DEEPEST) return [whole(path, before, after)];
  if (Array.isArray(before) && Array.isArray(after)) return inLists(path, before, after);
  if (!isJsonObject(before) || !isJsonObject(after)) return [whole(path, before, after)];
  const [old, next] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  return [...new Set([...old.keys(), ...next.keys()])].flatMap((name) => {
    const isGroup =
      path.length === 0 && GROUPS.has(name) && isJsonObject(old.get(name)) && isJsonObject(next.get(name));
    const inner = isGroup ? path : [...path, WORDS.get(name) ?? name.replaceAll("_", " ")];
    return between(inner, old.get(name), next.get(name));
  });
}

/** What a person must change to make one version of an article or object into another. Both are JSON text. */
export function differencesBetween(before: string, after: string): Difference[] {
  return before === after ? [] : between([], parseJsonObject(before), parseJsonObject(after));
}
