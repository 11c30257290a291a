import type { Place } from "./feature";

/** `path` is that of a field that holds a title or running text. */
export function markupPlace(path: string): Place {
  if (path.endsWith("title")) return "title";
  return path.startsWith("/content/body/") ? "body" : "text";
}
