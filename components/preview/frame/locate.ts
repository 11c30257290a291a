import { asObject, type JsonObject } from "@/lib/core/format/json";
import { authorKey, mediumKey, taxonomyKey } from "@/lib/core/format/keys";
import { valueAt } from "@/lib/core/format/pointer";
import { shown } from "@/components/preview/read-model";

/** The key of the object whose definition holds the path, if it lies under `/objects`. */
function keyAt(document: JsonObject, path: string): string | undefined {
  const [definition, group] = /^\/objects\/(authors|media|taxonomies)\/\d+/.exec(path) ?? [];
  if (!definition) return undefined;
  const { id, type } = asObject(valueAt(document, definition));
  if (group === "authors") return authorKey(shown(id));
  return (group === "media" ? mediumKey : taxonomyKey)(shown(type), shown(id));
}

/** A hidden slide has no position on screen, so its gallery is used instead. */
function visible(element: HTMLElement | null | undefined): HTMLElement | undefined {
  if (!element) return undefined;
  return element.getClientRects().length > 0 ? element : visible(element.parentElement);
}

/** Finds the part of the page that shows a path: the object itself, or else the innermost part around it. */
export function locator(page: ParentNode, document: JsonObject): (path: string) => HTMLElement | undefined {
  const index = (name: "path" | "key"): Map<string | undefined, HTMLElement> =>
    // Reversed, so that the first of several wins.
    new Map(
      [...page.querySelectorAll<HTMLElement>(`[data-${name}]`)]
        .reverse()
        .map((part) => [part.dataset[name], part]),
    );
  const [byPath, byKey] = [index("path"), index("key")];
  const around = (path: string): HTMLElement | undefined =>
    byPath.get(path) ?? (path === "" ? undefined : around(path.slice(0, Math.max(0, path.lastIndexOf("/")))));
  return (path) => visible(byKey.get(keyAt(document, path)) ?? around(path));
}
