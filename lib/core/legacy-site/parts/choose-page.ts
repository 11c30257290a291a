import { addressKey } from "@/lib/core/legacy-site/pages/address";
import { holds, type Outline } from "@/lib/core/legacy-site/pages/outline";
import {
  keyOf,
  leadsElsewhere,
  METHODS,
  textKeyOf,
  type Method,
} from "@/lib/core/legacy-site/pages/page-keys";
import type { ArticleValues } from "./article-values";
import { coverOf, isHeading, locateParts, SURE, type Pair } from "./locate-parts";
import type { SiteModel } from "./site-model";

/** Why an article has no page. */
export const REASONS = ["not_saved", "no_address", "broken_page", "other_content"] as const;
export type Reason = (typeof REASONS)[number];

/** A key that more pages than this have says little, so only the newest of them are looked at. */
export const PAGES_PER_KEY = 12;
const PAGES_TRIED = 4;
const PARAGRAPHS_ASKED = 24;

export interface Hit {
  id: number;
  fingerprint: number;
}

export interface Candidate extends Hit {
  method: Method;
  /** It has the article's address, or both its title and some of its text. */
  likely: boolean;
}

/** What to look for. `redirected` is where the article's address leads, if the site sent readers on. */
export function articleKeys({ url, titles, lines }: ArticleValues, redirected?: string): [Method, number][] {
  const addresses = [url && addressKey(url), redirected].filter((key) => typeof key === "string");
  const paragraphs = [...lines].flatMap((line) => textKeyOf(line) ?? []).slice(0, PARAGRAPHS_ASKED);
  return [
    ...addresses.flatMap((key) =>
      (["address", "canonical"] as const).map((method): [Method, number] => [method, keyOf(method, key)]),
    ),
    ...titles.map((title): [Method, number] => ["title", keyOf("title", title)]),
    ...paragraphs.map((key): [Method, number] => ["text", key]),
  ];
}

/** The pages that may be the article's, best first. Of two at one address, the one saved later wins. */
export function candidatesOf(
  keys: [Method, number][],
  pagesWith: (key: number) => readonly Hit[],
): Candidate[] {
  const found = new Map<number, { hit: Hit; methods: Method[] }>();
  for (const [method, key] of keys) {
    for (const hit of pagesWith(key))
      if (!found.get(hit.id)?.methods.push(method)) found.set(hit.id, { hit, methods: [method] });
  }
  const rank = ([best = "text"]: Method[]): number => METHODS.indexOf(best);
  return [...found.values()]
    .sort(
      (a, b) =>
        rank(a.methods) - rank(b.methods) ||
        (rank(a.methods) > 0 ? b.methods.length - a.methods.length : 0) ||
        b.hit.id - a.hit.id,
    )
    .map(({ hit, methods: [method = "text", ...others] }) => ({
      ...hit,
      method,
      likely:
        method === "address" || method === "canonical" || (method === "title" && others.includes("text")),
    }));
}

/** Those worth reading: one of each set of copies. */
export function pagesToTry(candidates: readonly Candidate[]): Candidate[] {
  const isFirst = ({ fingerprint }: Candidate, at: number): boolean =>
    candidates.findIndex((other) => other.fingerprint === fingerprint) === at;
  return candidates.filter(isFirst).slice(0, PAGES_TRIED);
}

/** A home or tag page may show a whole article, under a heading that links to the article's own page. */
function isList({ page, url, anchors, title, sameTitle }: Pair): boolean {
  const heading = page.elements.findLast(
    (element) => isHeading(element) && element.start < (anchors[0]?.block.start ?? 0),
  );
  return (
    !!heading &&
    leadsElsewhere(page, url, heading) &&
    (heading === title || !sameTitle || heading.start > (title?.start ?? 0))
  );
}

function isItsPage(pair: Pair, method: Method): boolean {
  const { page, article, anchors, box, share, sameTitle } = pair;
  if (method === "address" || method === "canonical")
    return sameTitle || coverOf(anchors) >= Math.min(2 * SURE, article.body.length / 2 + 1);
  if (isList(pair)) return false;
  if (method === "title")
    return (
      share >= 0.5 ||
      (sameTitle && article.body.length < SURE && article.titles.some((title) => title.length >= SURE))
    );
  // Another article may quote this one in full.
  const inBox = page.blocks.reduce(
    (sum, block) => sum + (box && holds(box, block) ? block.letters.length : 0),
    0,
  );
  return share >= 0.7 && coverOf(anchors) >= inBox / 2;
}

export interface Choice {
  candidate: Candidate;
  pair: Pair;
  /** Those of the page and of its copies. */
  fingerprints: number[];
}

/** Reads the candidates in turn, until one shows the article. */
export async function choosePage(
  article: ArticleValues,
  candidates: readonly Candidate[],
  model: SiteModel,
  open: (id: number) => Promise<{ page: Outline; url: string } | null>,
): Promise<Choice | null> {
  const refused = new Set<number>();
  for (const candidate of pagesToTry(candidates)) {
    const opened = await open(candidate.id);
    const pair = opened && locateParts(opened.page, opened.url, article, model);
    if (!pair || !isItsPage(pair, candidate.method)) {
      refused.add(candidate.fingerprint);
      continue;
    }
    const copies = candidates.filter(
      ({ fingerprint, likely }) =>
        fingerprint === candidate.fingerprint || (likely && !refused.has(fingerprint)),
    );
    return { candidate, pair, fingerprints: [...new Set(copies.map(({ fingerprint }) => fingerprint))] };
  }
  return null;
}

export function whyUnmatched(url: string | null, candidates: readonly Candidate[]): Reason {
  if (candidates.some(({ method }) => method === "address")) return "other_content";
  return url === null ? "no_address" : "not_saved";
}
