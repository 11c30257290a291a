import type { ArticleValues } from "@/lib/core/legacy-site/parts/article-values";

/** Something that both the page and the article have: its range in the page's HTML, and in the body's letters. */
export interface Mark {
  start: number;
  end: number;
  from: number;
  to: number;
  /** The blocks of the body in which it begins and ends. */
  first: number;
  last: number;
}

/** Where in the article's body something of the page belongs. */
export interface Place {
  /** The block that it follows or lies in. -1 at the start of the body. */
  block: number;
  /** It lies inside that block, after these letters. */
  after: string | null;
  /** The pointer at which its finding is pinned. */
  path: string;
}

export const blockPath = (block: number): string => `/content/body/${block}`;

/** Translates places in the page into places in the article, by the things that both have. */
export class Places {
  private marks: Mark[] = [];

  constructor(private readonly article: ArticleValues) {}

  /** The block that holds the letter at this offset. */
  blockAt(offset: number): number {
    return this.article.blocks.findIndex(({ to }) => offset < to);
  }

  add(marks: readonly Mark[]): void {
    this.marks = this.marks.concat(marks).sort((a, b) => a.start - b.start);
  }

  markBefore(start: number): Mark | undefined {
    return this.marks.findLast((mark) => mark.start <= start);
  }

  /** The range of the body's letters within which a thing at this place in the page would stand. */
  rangeAt(start: number): { from: number; to: number } {
    const before = this.markBefore(start);
    if (before && start < before.end) return before;
    return {
      from: before?.to ?? 0,
      to: this.marks.find((mark) => mark.start > start)?.from ?? this.article.body.length,
    };
  }

  placeAt(start: number): Place {
    const { blocks, body } = this.article;
    const before = this.markBefore(start);
    const block = before?.last ?? -1;
    const inside =
      before && before.to > before.from && before.to < (blocks[block]?.to ?? 0) && blocks[block]?.hasHtml;
    return {
      block,
      after: inside ? body.slice(Math.max(before.from, before.to - 40), before.to) : null,
      path: blocks.length === 0 ? "/content/body" : blockPath(Math.max(block, 0)),
    };
  }
}
