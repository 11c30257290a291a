import { isDeepStrictEqual } from "node:util";
import type { BylineEntry, Draft, TaxonomyEntry } from "@/lib/api/edits";
import type { Change } from "@/lib/core/model/types";
import { asObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { fold } from "@/lib/core/format/keys";
import { valueAt } from "@/lib/core/format/pointer";
import { idText } from "@/lib/server/archive/preview-model/referenced-keys";
import type { EditablePart } from "./drafts";

type Entry = BylineEntry | TaxonomyEntry;

const memberOf = (draft: Draft, member: string): unknown => (draft as Record<string, unknown>)[member];

export const changedMembers = (from: Draft, to: Draft): string[] =>
  Object.keys(to).filter((member) => !isDeepStrictEqual(memberOf(from, member), memberOf(to, member)));

export const pointerOf = (part: EditablePart, member: string): string =>
  part.bare ? part.pointer : `${part.pointer}/${member}`;

const isEmpty = (value: Json): boolean =>
  value === null || value === "" || (Array.isArray(value) && !value.length);
const assign = (pointer: string, value: Json): Change =>
  isEmpty(value) ? { pointer, op: "remove" } : { pointer, op: "set", value };

/** The edited list item. Fields of the old item that the form does not show are kept. */
function itemOf({ newName: _newName, ...entry }: Entry, old: Json = {}): Json {
  const changed = Object.entries(entry).filter(([field, value]) => idText(asObject(old)[field]) !== value);
  if (changed.length === 0) return old;
  const emptied = new Set(changed.flatMap(([field, value]) => (value === "" ? [field] : [])));
  const fields = Object.entries({ ...asObject(old), ...Object.fromEntries(changed) });
  return Object.fromEntries(fields.filter(([field]) => !emptied.has(field)));
}

/** Changes as few list items as possible, so that findings and other fixes still point at the right items. */
function listChanges(pointer: string, list: Json | undefined, entries: Entry[]): Change[] {
  if (!Array.isArray(list))
    return [
      assign(
        pointer,
        entries.map((entry) => itemOf(entry)),
      ),
    ];
  const unclaimed = new Set(list.flatMap((item, slot) => (item === null ? [] : [slot])));
  const kept: number[] = [];
  const wanted = entries.map((entry) => {
    const slot = [...unclaimed].find((at) => {
      const { id, type } = asObject(list[at]);
      return idText(id) === entry.id && (!("type" in entry) || idText(type) === entry.type);
    });
    if (slot === undefined) return itemOf(entry);
    unclaimed.delete(slot);
    kept.push(slot);
    return itemOf(entry, list[slot]);
  });
  kept.sort((a, b) => a - b);
  return [
    ...[...unclaimed].map((slot): Change => ({ pointer: `${pointer}/${slot}`, op: "remove" })),
    ...wanted.flatMap((value, index): Change[] => {
      const slot = kept[index];
      if (slot === undefined) return [{ pointer, op: "append", value }];
      return value === list[slot] ? [] : [{ pointer: `${pointer}/${slot}`, op: "set", value }];
    }),
  ];
}

function definitionOf(entry: Entry): Change[] {
  const { id, newName: name } = entry;
  if (!name) return [];
  if (!("type" in entry)) return [{ pointer: "/objects/authors", op: "append", value: { id, name } }];
  const slug = fold(name)
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "");
  const slugged = slug && (entry.type === "category" || entry.type === "tag");
  const value = { id, type: entry.type, name, ...(slugged && { slug }) };
  return [{ pointer: "/objects/taxonomies", op: "append", value }];
}

const entriesOf = (draft: Draft): Entry[] =>
  draft.kind === "byline" ? draft.authors : draft.kind === "taxonomies" ? draft.taxonomies : [];

/** The changes that give those members of a part the values in `draft`. */
export function draftChanges(
  fixed: JsonObject,
  part: EditablePart,
  draft: Draft,
  members: string[],
): Change[] {
  // An editor who empties a paragraph wants it removed. An empty paragraph would cause a new finding.
  if (!part.bare && members.includes("html") && memberOf(draft, "html") === "") {
    return [{ pointer: part.pointer, op: "remove" }];
  }
  return members.flatMap((member) => {
    const pointer = pointerOf(part, member);
    if (member !== "authors" && member !== "taxonomies")
      return assign(pointer, memberOf(draft, member) as Json);
    const entries = entriesOf(draft);
    return [...entries.flatMap(definitionOf), ...listChanges(pointer, valueAt(fixed, pointer), entries)];
  });
}
