import { pastSpace, scanJson, type Scan } from "./scan-json";

/** How far past a position the reader may look to tell what stands there. */
export const LOOKAHEAD = 64 * 1024;

const LIST_NAMES =
  /^(articles?|documents|docs|items|data|posts|records|results|entries|rows|edges|stories)$/i;
const OBJECT_LISTS = /^(authors|media|taxonomies|categories|tags)$/i;
const ELEMENTS_TRIED = 5;

const hasKey = (scan: Scan, name: string): boolean => scan.keys.some(({ key }) => key === name);

const hasObject = (text: string, scan: Scan, name: string): boolean =>
  scan.keys.some(({ key, at }) => key === name && text[at] === "{");

/** Whether the object says in so many words that it is a migration document. */
export const declaresItself = (text: string, scan: Scan): boolean =>
  scan.keys.some(({ key, at }) => key === "document" && text.startsWith('"migration.article', at));

/** Authors, media and taxonomies have ids too, so an id alone proves nothing. */
export function looksLikeDocument(text: string, scan: Scan): boolean {
  if (declaresItself(text, scan)) return true;
  const hasParts = ["content", "objects", "_source"].some((name) => hasObject(text, scan, name));
  return hasParts || (hasKey(scan, "id") && hasKey(scan, "revision"));
}

/** Whether the value at `at` is a list with a document among its first few items. */
export function isDocumentList(text: string, at: number): boolean {
  if (text[at] !== "[") return false;
  for (let tried = 0; tried < ELEMENTS_TRIED; tried++) {
    const scan = scanJson(text, pastSpace(text, at + 1), LOOKAHEAD);
    if (looksLikeDocument(text, scan)) return true;
    at = pastSpace(text, scan.end);
    if (scan.outcome !== "whole" || text[at] !== ",") break;
  }
  return false;
}

/** The keys under which a scanned object wraps documents. A document, even one without an id, wraps none. */
export function wrappedKeys(text: string, scan: Scan, depth = 0): string[] {
  if (hasKey(scan, "id") || hasKey(scan, "legacy_id") || hasObject(text, scan, "content")) return [];
  const alone = scan.outcome === "whole" && scan.keys.length === 1 && depth === 0;
  const holdsDocuments = ({ key, at }: Scan["keys"][number]): boolean => {
    if (key === "opaque_data" || key === "metadata") return false;
    if (text[at] === "{") {
      return depth < 2 && wrappedKeys(text, scanJson(text, at, LOOKAHEAD), depth + 1).length > 0;
    }
    if (isDocumentList(text, at)) return true;
    // A list of stubs, or an empty one, is known only by its name or by being all that there is.
    const start = text.slice(at, at + 200);
    if (LIST_NAMES.test(key)) return /^\[\s*[{\]]/.test(start) && !declaresItself(text, scan);
    return alone && !OBJECT_LISTS.test(key) && /^\[\s*\{\s*"id"/.test(start);
  };
  return scan.keys.filter(holdsDocuments).map(({ key }) => key);
}
