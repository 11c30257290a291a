import type { Change } from "./types";

/** The topic of the fact that holds an article's differences from its saved page. */
export const PAGE_FACT = "page";

export type PageRule =
  | "page-text"
  | "page-image"
  | "page-caption"
  | "page-link"
  | "page-embed"
  | "page-title"
  | "page-byline"
  | "page-date";

/** One thing that the saved page shows and the uploaded article lacks. */
export type PageDifference = {
  rule: PageRule;
  /** Where in the upgraded document the thing belongs. */
  path: string;
  /** What kind of thing it is, within its rule: "paragraph", "table", "hero". */
  part: string;
  /** The words or the address, as on the page. */
  shown: string;
  /** What the article has in its place, or the words of a lost link. */
  detail?: string;
  /** Where the start tag of each element concerned begins in the page's HTML. */
  elements: number[];
  /** Equal for the same thing on other pages, so that it can be dismissed once for all. */
  signature: string;
  /** The article has the thing again when it holds these letters, or this address, `times` times. */
  proof: { holds: string; times: number };
  /** Puts the thing back. */
  restore?: Pick<Change, "pointer" | "op" | "value">[];
  /** The key of the medium that `restore` changes. Its pointers then start at that medium. */
  medium?: string;
};
