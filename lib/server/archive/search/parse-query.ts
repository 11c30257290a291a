import { namesAskedFor } from "./names";
import { isUnspaced, splitWords } from "./split-words";

/** Words that must stand together, in this order. */
export interface Term {
  words: string[];
  /** Only for a single word: any word that starts so will do. */
  beginning: boolean;
}

/** A document matches if it has all the terms, or all the names of one list. */
export interface Query {
  terms: Term[];
  names: string[][];
}

/** A phrase, whose last quotation mark may not be typed yet, or anything between spaces. */
const PIECE = /["“”„«»「『]([^"“”„«»」』]*)["“”„«»」』]?|[^\s"“”„«»「『]+/gu;
const FILE_NAME = /.\.(jpe?g|png|gif|webp|avif|svg|bmp|tiff?|pdf|mp[34]|mov|webm|swf|docx?)$/i;

function termsOf(piece: string, quoted: boolean): Term[] {
  const words = splitWords(piece).map(({ text }) => text);
  const last = words.at(-1);
  if (last === undefined) return [];
  if (quoted || isUnspaced(last) || FILE_NAME.test(piece)) return [{ words, beginning: false }];
  // In "covid-19" or "O'Brien", only the last part can be unfinished.
  const finished = words.length > 1 ? [{ words: words.slice(0, -1), beginning: false }] : [];
  return [...finished, { words: [last], beginning: true }];
}

export function parseQuery(text: string, originalUrlPattern: string): Query {
  const terms = [...text.matchAll(PIECE)].flatMap(([piece, phrase]) =>
    termsOf(phrase ?? piece, phrase !== undefined),
  );
  return {
    terms: [...new Map(terms.map((term) => [JSON.stringify(term), term])).values()],
    names: namesAskedFor(text, originalUrlPattern),
  };
}
