import type { MarkupContext } from "./feature";

/** `path` is that of a field that holds a title or running text. */
export function markupPlace(path: string): MarkupContext {
  if (path.endsWith("title")) return "title";
  return path.startsWith("/content/body/") ? "body" : "text";
}
