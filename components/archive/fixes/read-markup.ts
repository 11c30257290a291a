import { contrastLines, type Contrast } from "@/lib/core/advice/contrast-lines";
import { runsOf, type Run } from "@/lib/core/advice/runs";

const MARKUP = /<[a-z!/][^<>]*(?:>|…$)|&(?:#\d+|#x[\da-f]+|[a-z]\w+);/i;
const ADDRESS = /^(?:https?:)?\/\S*$/i;

/** Whether it has tags or entities. In an address, “&amp;” is no entity but the very thing to see. */
export const isMarkup = (text: string): boolean => MARKUP.test(text) && !ADDRESS.test(text);

/** What a reader sees of an excerpt of HTML. A tag that the excerpt cuts in two is left out. */
export const readMarkup = (excerpt: string): Run[] =>
  runsOf(excerpt.replace(/^…[^<>]*>/, "…").replace(/<[a-z/][^<>]*…$/i, "…"));

/** Two excerpts as readers see them, or `null` if they would see no difference. */
export function contrastMarkup(before: string, after: string): Contrast | null {
  const [from, to] = [before, after].map((side) =>
    side === "" || side === "(removed)" ? [] : [{ label: "", runs: readMarkup(side) }],
  );
  const contrast = contrastLines(from ?? [], to ?? []);
  return contrast.before.length + contrast.after.length > 0 ? contrast : null;
}
