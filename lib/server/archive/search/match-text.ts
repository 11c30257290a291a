import type { Query, Term } from "./parse-query";
import type { Passage, SearchText } from "./search-text";
import { splitWords } from "./split-words";

export interface Hit {
  term: Term;
  passage: Passage;
  start: number;
  end: number;
}

/** Each place where a term stands, in the order of reading. This gives what the index gives, for one document. */
export function hitsIn({ passages }: SearchText, terms: readonly Term[]): Hit[] {
  const hits: Hit[] = [];
  for (const passage of passages) {
    const words = splitWords(passage.text);
    words.forEach(({ text, start }, at) => {
      for (const term of terms) {
        const fits = term.beginning
          ? text.startsWith(term.words[0] ?? "")
          : term.words.every((word, index) => words[at + index]?.text === word);
        if (fits) hits.push({ term, passage, start, end: words[at + term.words.length - 1]?.end ?? start });
      }
    });
  }
  return hits;
}

export const isNamed = (text: SearchText, { names }: Query): boolean =>
  names.some((all) => all.every((name) => text.names.includes(name)));

export function matchesText(text: SearchText, query: Query): boolean {
  const found = new Set(hitsIn(text, query.terms).map(({ term }) => term));
  return (found.size > 0 && found.size === query.terms.length) || isNamed(text, query);
}
