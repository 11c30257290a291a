import { talksOfCode } from "@/lib/core/fixes/prose";
import { plainText } from "@/lib/core/html/plain-text";
import type { Entry, HtmlEntry } from "./survey";

const CODE_SHORTCODES =
  "code|sourcecode|source|cc|php|html|xml|css|js|javascript|sql|bash|python|java|ruby|raw|latex";
const MARKER = new RegExp(
  String.raw`\[(/?)(?:${CODE_SHORTCODES})(?:\s[^[\]]*)?\]|\{%\s*(end)?(?:highlight|raw|codeblock)\b|<(/?)(?:pre|code|script|style|textarea)\b|\x60{3}`,
  "gi",
);

const known = new WeakMap<HtmlEntry[], Set<string>>();

function listCodeSamples(entries: HtmlEntry[]): Set<string> {
  const paths = new Set<string>();
  let open: string[] | null = null;
  for (const { path, value } of entries) {
    open?.push(path);
    for (const { 0: marker, 1: slash, 2: end, 3: tagSlash } of value.matchAll(MARKER)) {
      if (!(slash || end || tagSlash || (open && marker === "```"))) open ??= [path];
      else if (open) {
        // Within one text, the repairs can see tags for themselves.
        if (open.length > 1 || !tagSlash) for (const each of open) paths.add(each);
        open = null;
      }
    }
  }
  return paths;
}

/** Whether the text holds code that no tag of its own marks: in a shortcode, or cut into several blocks. */
export function isCodeSample({ path }: Entry<string>, entries: HtmlEntry[]): boolean {
  const paths = known.get(entries) ?? listCodeSamples(entries);
  known.set(entries, paths);
  return paths.has(path);
}

/** Whether what looks like damage in the text may well be what the writer is showing. */
export const mayBeExample = (entry: Entry<string>, entries: HtmlEntry[]): boolean =>
  isCodeSample(entry, entries) || talksOfCode(plainText(entry.value));
