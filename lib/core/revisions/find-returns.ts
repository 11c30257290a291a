import { excerpt } from "@/lib/core/fixes/show-value";
import { isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { childPointer, valueAt } from "@/lib/core/format/pointer";
import { plainText } from "@/lib/core/html/plain-text";
import { LONGEST, type StrandedPassage } from "./describe-passages";

interface Text {
  path: string;
  text: string;
}

const NOT_READ = new Set(["id", "type", "url"]);

function textsIn(value: Json | undefined, path: string): Text[] {
  if (typeof value === "string") return [{ path, text: plainText(value) }];
  if (!Array.isArray(value) && !isJsonObject(value)) return [];
  return Object.entries(value).flatMap(([name, inner]) =>
    NOT_READ.has(name) ? [] : textsIn(inner, childPointer(path, name)),
  );
}

const textsAt = (document: JsonObject, path: string): Text[] => textsIn(valueAt(document, path), path);
const shownTexts = (document: JsonObject): Text[] =>
  textsAt(document, "/content").concat(textsAt(document, "/objects/media"));
const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];

/** From the first word that an edit changed to the last. */
function takenOut(before: string, edited: string): string {
  const [old, now] = [wordsOf(before), wordsOf(edited)];
  const shortest = Math.min(old.length, now.length);
  let [start, end] = [0, 0];
  while (start < shortest && old[start] === now[start]) start++;
  while (start + end < shortest && old.at(-1 - end) === now.at(-1 - end)) end++;
  return old.slice(start, old.length - end).join(" ");
}

interface Forms {
  /** The old revision as the editor saw it, as the edit left it, and with all its changes. */
  seen: JsonObject;
  edited: JsonObject;
  final: JsonObject;
  /** Both revisions with this edit alone. */
  oldEdited: JsonObject;
  newEdited: JsonObject;
}

/**
 * The places where a new revision brings back words that an edit took out, such as a title or a caption.
 * Words that the editors left elsewhere in the article are no secret, so they do not count.
 */
export function findReturns(pointers: readonly string[], forms: Forms): StrandedPassage[] {
  return pointers.flatMap((pointer) => {
    if (!pointer.startsWith("/content/")) return [];
    const [before = "", edited = ""] = [forms.seen, forms.edited].map((document) =>
      textsAt(document, pointer)
        .map(({ text }) => text)
        .join(" "),
    );
    const words = takenOut(before, edited);
    if (words === "") return [];
    const holders = (document: JsonObject): Text[] =>
      shownTexts(document).filter(({ text }) => ` ${wordsOf(text).join(" ")} `.includes(` ${words} `));
    const found = holders(forms.newEdited);
    if (found.length === 0 || holders(forms.final).length > 0) return [];
    // Other edits have dealt with the places that the old revision had, and follow by themselves.
    const old = holders(forms.oldEdited);
    if (found.length <= old.length) return [];
    const known = new Set(old.map(({ text }) => text));
    const fresh = found.filter(({ text }) => !known.has(text));
    const short = (text: string): string => excerpt(text, 0, LONGEST);
    return (fresh.length > 0 ? fresh : found).map(({ path, text }) => {
      return { path, before: short(before), edited: short(edited), now: short(text) };
    });
  });
}
