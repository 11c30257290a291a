import type { Draft } from "@/lib/api/edits";
import { authorKey, idOfKey, taxonomyKey } from "@/lib/core/format/keys";
import { plainText } from "@/lib/core/html/plain-text";
import { toWallTime } from "./zoned-time";

export type Labels = ReadonlyMap<string, string>;

export const labelOf = (labels: Labels, key: string): string =>
  labels.get(key) || `Unknown (${idOfKey(key)})`;

/**
 * The `seen` value to send after a conflict. It takes the colleague's version of each value that this
 * editor changed. The other values stay as they were, so that the colleague's other changes are kept.
 */
export function rebase(original: Draft, mine: Draft, theirs: Draft): Draft {
  const member = (draft: Draft, name: string): string =>
    JSON.stringify((draft as Record<string, unknown>)[name]);
  const contested = Object.entries(theirs).filter(([name]) => member(original, name) !== member(mine, name));
  return { ...original, ...Object.fromEntries(contested) };
}

export function draftWords(draft: Draft, labels: Labels, timeZone: string): string {
  const author = (id: string): string => labelOf(labels, authorKey(id));
  const lines = (parts: string[]): string => parts.filter(Boolean).join("\n");
  switch (draft.kind) {
    case "text":
      return plainText(draft.html);
    case "quote":
      return lines([plainText(draft.html), draft.author_names.join(", ")]);
    case "caption": {
      const credits = [...draft.author_names, ...draft.author_ids.map(author)].join(", ");
      return lines([...[draft.title, draft.lead ?? "", draft.description].map(plainText), credits]);
    }
    case "dates":
      return lines(
        (["published", "updated", "created"] as const).map(
          (name) => `${name} ${toWallTime(draft[name], timeZone).replace("T", " ") || "never"}`,
        ),
      );
    case "byline":
      return lines(
        draft.authors.map(({ id, role, location, contribution }) =>
          [author(id), role, location, contribution].filter(Boolean).join(", "),
        ),
      );
    case "taxonomies":
      return draft.taxonomies.map(({ type, id }) => labelOf(labels, taxonomyKey(type, id))).join(", ");
  }
}
