import type { SearchMatch } from "@/lib/api/documents";
import { db } from "@/lib/server/platform/db/client";
import { loadTexts } from "./load-texts";
import { hitsIn, isNamed, type Hit } from "./match-text";
import type { Query, Term } from "./parse-query";
import type { SearchText } from "./search-text";

/** In characters, around the first matching word. */
const [BEFORE, AFTER] = [50, 130];
const MOST_PASSAGES = 3;

/** Moves a cut to a nearby space. Some scripts have none, and there it only avoids halving a character. */
function cutNear(text: string, at: number, step: number): number {
  if (at <= 0 || at >= text.length) return Math.max(0, Math.min(at, text.length));
  for (let near = at; Math.abs(near - at) < 20; near += step) if (text[near] === " ") return near;
  return /[\udc00-\udfff]/.test(text[at] ?? "") ? at - 1 : at;
}

/** The passage around this hit, with every hit in view marked. A title is shown whole. */
function around(first: Hit, hits: Hit[]): { match: SearchMatch; shown: Hit[] } {
  const { kind, text } = first.passage;
  const from = kind === "title" ? 0 : cutNear(text, first.start - BEFORE, 1);
  const to = cutNear(text, first.end + (kind === "title" ? 500 : AFTER), -1);
  const shown = hits.filter(
    ({ passage, start, end }) => passage === first.passage && start >= from && end <= to,
  );
  const parts: SearchMatch["parts"] = [];
  const add = (part: string, marked: boolean): void => {
    if (part) parts.push({ text: part.replace(/\s+/g, " "), marked });
  };
  let at = from;
  for (const { start, end } of shown) {
    if (end <= at) continue;
    add((at === from && from > 0 ? "…" : "") + text.slice(at, Math.max(at, start)), false);
    add(text.slice(Math.max(at, start), end), true);
    at = end;
  }
  add(text.slice(at, to) + (to < text.length ? "…" : ""), false);
  return { match: { kind, parts }, shown };
}

/** As few passages as show each term once. */
export function matchesIn(text: SearchText, query: Query, typed: string): SearchMatch[] {
  const hits = hitsIn(text, query.terms);
  const unseen = new Set<Term>(query.terms);
  const matches: SearchMatch[] = [];
  for (const hit of hits) {
    if (!unseen.has(hit.term)) continue;
    const { match, shown } = around(hit, hits);
    for (const { term } of shown) unseen.delete(term);
    matches.push(match);
  }
  if ((unseen.size > 0 || matches.length === 0) && isNamed(text, query)) {
    const kind = isNamed(text, { ...query, names: query.names.slice(0, 1) }) ? "id" : "address";
    return [{ kind, parts: [{ text: typed, marked: true }] }];
  }
  return matches.slice(0, MOST_PASSAGES);
}

/** For each of these documents, the matching words in their context. */
export async function showMatches(
  ids: number[],
  query: Query,
  typed: string,
): Promise<Map<number, SearchMatch[]>> {
  const matches = new Map<number, SearchMatch[]>();
  for await (const { texts } of loadTexts(db(), ids)) {
    for (const [id, text] of texts) matches.set(id, matchesIn(text, query, typed));
  }
  return matches;
}
