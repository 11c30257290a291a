import { isBlockOperation, movesText, placesOf } from "@/lib/core/fixes/block-operations";
import { describeBlocks, wordsOfBlock } from "@/lib/core/fixes/describe-blocks";
import { excerpt, inWords } from "@/lib/core/fixes/show-value";
import { asList, asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import { isUsableTime } from "@/lib/core/format/timestamps";
import { plainText } from "@/lib/core/html/plain-text";
import type { Change } from "@/lib/core/model/types";
import { contentOf, followPointer } from "./follow-pointer";

/** One place of an edit that could not follow its text, in words. */
export interface StrandedPassage {
  /** Into the new revision, where the passage most likely is now. */
  path: string | null;
  /** What the editor saw. */
  before: string;
  /** What the editor made of it. */
  edited: string;
  /** What the new revision has. */
  now: string;
}

interface Forms {
  before: JsonObject;
  seen: JsonObject;
  edited: JsonObject;
  after: JsonObject;
}

export const LONGEST = 20_000;
const BLOCK = /^(\/content\/body\/\d+)(.*)$/;
/** An edit of one entry of these is understood only beside the other entries. */
const LIST = /^\/metadata\/(authors|taxonomies)/;

function wordsOf(value: Json | undefined, document: JsonObject, show: (html: string) => string): string {
  if (value === undefined || value === null) return "";
  if (typeof value === "string") return show(value);
  if (isUsableTime(value))
    return `${new Date(value * 1000).toISOString().slice(0, 16).replace("T", " ")} UTC`;
  if (Array.isArray(value)) return value.flatMap((item) => wordsOf(item, document, show) || []).join("; ");
  const { html, id, type: _type, ...details } = asObject(value);
  if (typeof html === "string") return show(html);
  if (id === undefined) return inWords(value);
  const { authors, taxonomies } = asObject(document.objects);
  const defined = [...asList(authors), ...asList(taxonomies)].find((object) => asObject(object).id === id);
  return [asObject(defined).name ?? id, ...Object.values(details)].map(asText).filter(Boolean).join(", ");
}

const wordsIn = (block: Json | undefined): Set<string> =>
  new Set(
    plainText(asText(asObject(block).html))
      .toLowerCase()
      .split(" "),
  );

/** The block that shares most words with an old one, among those that are new or are its doubles. */
function likeliestBlock(pointer: string, { before, seen, after }: Forms): string | undefined {
  const old = new Set(asList(valueAt(before, "/content/body")).map(contentOf));
  old.delete(contentOf(valueAt(before, pointer)));
  const words = wordsIn(valueAt(seen, pointer));
  let best: { position: number; share: number } | undefined;
  for (const [position, block] of asList(valueAt(after, "/content/body")).entries()) {
    if (typeof asObject(block).html !== "string" || old.has(contentOf(block))) continue;
    const own = [...wordsIn(block)];
    const share = own.filter((word) => words.has(word)).length / (own.length + words.size);
    if (!best || share > best.share) best = { position, share };
  }
  return best && `/content/body/${best.position}`;
}

function pathNow(pointer: string, forms: Forms): string | undefined {
  const followed = followPointer(pointer, forms.before, forms.after)?.pointer;
  const [, block, rest = ""] = BLOCK.exec(pointer) ?? [];
  if (block === undefined) return followed;
  // A block that an editor made has no counterpart at its position.
  if (followed !== undefined && valueAt(forms.before, block) !== undefined) return followed;
  if (valueAt(forms.seen, block) === undefined) return undefined;
  const likeliest = likeliestBlock(block, forms);
  return likeliest && likeliest + rest;
}

function describeOperation(change: Change, forms: Forms): StrandedPassage {
  const { before, after } = describeBlocks(change, forms.seen, forms.edited);
  const places = movesText(change) ? placesOf(change) : [change.pointer];
  const paths = [...new Set(places.flatMap((place) => pathNow(place, forms) ?? []))];
  const now = paths.map((path) => wordsOfBlock(forms.after, path)).join(" ¶ ");
  const short = (text: string): string => excerpt(text, 0, LONGEST);
  return { path: paths[0] ?? null, before: short(before), edited: short(after), now: short(now) };
}

/** Both versions of each place that these changes concern, for a person to compare. */
export function describePassages(changes: readonly Change[], forms: Forms): StrandedPassage[] {
  const operation = changes.find(isBlockOperation);
  if (operation) return [describeOperation(operation, forms)];
  const shown = changes
    .map(({ pointer }) => pointer)
    .filter((pointer) => !/^\/objects\/[^/]+$/.test(pointer));
  const places = new Set(shown.map((pointer) => LIST.exec(pointer)?.[0] ?? pointer));
  return Array.from(places, (pointer) => {
    const path = pathNow(pointer, forms) ?? null;
    const write = (show: (html: string) => string): Omit<StrandedPassage, "path"> => {
      const at = (document: JsonObject, place: string | null): string =>
        place === null ? "" : excerpt(wordsOf(valueAt(document, place), document, show), 0, LONGEST);
      return {
        before: at(forms.seen, pointer),
        edited: at(forms.edited, pointer),
        now: at(forms.after, path),
      };
    };
    const plain = write(plainText);
    // If the words are the same, the difference is in the markup: a link, perhaps.
    const hidden = plain.before === plain.edited || plain.before === plain.now;
    return { path, ...(hidden ? write((html) => html) : plain) };
  });
}
