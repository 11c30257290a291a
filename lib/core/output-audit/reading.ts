// The audit must not repeat a converter's mistake. So this folder has its own parser and its own idea of each thing.

export interface Word {
  text: string;
  path: string;
  struck: boolean;
  /** The same object for all the words of one caption. */
  caption: object | undefined;
}

/** A link, picture or player, with every address or id under which it might come again. */
export interface Thing {
  kind: "link" | "picture" | "ornament" | "player";
  path: string;
  addresses: string[];
  /** For a medium that both documents define: its id. */
  id?: string;
  /** The legacy site may have shown it as a player, or only as a link. Either will do. */
  mayBeLink?: boolean;
}

/** What a reader gets from some parts of an article. */
export class Reading {
  readonly words: Word[] = [];
  /** Words in the markup that no reader sees. */
  readonly hidden: string[] = [];
  readonly things: Thing[] = [];
  /** The path of each link that leads nowhere. */
  readonly deadLinks: string[] = [];
  /** The path of each text block with nothing to see. */
  readonly emptyBlocks: string[] = [];
  /** The names that a link within the page can lead to, with their paths. */
  readonly anchors = new Map<string, string>();
}

export const WORD = /[\p{L}\p{N}\p{M}]+/gu;

export const wordsOf = (text: string): string[] => text.normalize().match(WORD) ?? [];

export function countEach(items: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** Uses up one of an item, if any is left. */
export function take(counts: Map<string, number>, item: string): boolean {
  const left = counts.get(item) ?? 0;
  if (left > 0) counts.set(item, left - 1);
  return left > 0;
}
