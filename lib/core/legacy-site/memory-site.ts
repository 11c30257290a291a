import type { RecordStore } from "@/lib/core/check/memory-set";
import type { PageDifference } from "@/lib/core/model/page-difference";
import { comparePage, furnitureOf } from "./compare/compare-page";
import type { SiteFile } from "./intake/site-file";
import { byPlainness, isArticlePage } from "./learn/article-pages";
import { learnSite, SAMPLE_PAGES } from "./learn/learn-site";
import { addressKey } from "./pages/address";
import { decodePage } from "./pages/decode-page";
import { outlineOf } from "./pages/outline";
import type { Method } from "./pages/page-keys";
import type { ArticleValues } from "./parts/article-values";
import {
  articleKeys,
  candidatesOf,
  choosePage,
  PAGES_PER_KEY,
  whyUnmatched,
  type Choice,
  type Hit,
  type Reason,
} from "./parts/choose-page";
import type { Pair } from "./parts/locate-parts";
import type { SiteModel } from "./parts/site-model";

export interface StoredPage {
  path: string;
  url: string;
  title: string;
  html: string;
}

/** The articles to compare, by position. There may be none at a position. */
export interface Articles {
  count: number;
  at(position: number): ArticleValues | undefined;
}

export interface ArticleResult {
  position: number;
  outcome: Method | Reason;
  /** `null` if it has no page. */
  differences: PageDifference[] | null;
}

const MOST_REDIRECTS = 5;

/** Compares articles with a saved site, with no database. The pages go to the store; this keeps a few numbers for each. */
export class MemorySite {
  private readonly keys: number[] = [];
  private readonly keyPages: number[] = [];
  private readonly fingerprints: number[] = [];
  /** Positions in `keys`, by key and then newest first. */
  private sorted = new Uint32Array();
  private readonly redirects = new Map<string, string>();
  private readonly broken = new Set<string>();
  private readonly claimed = new Set<number>();

  constructor(private readonly store: RecordStore<StoredPage> = []) {}

  get pages(): number {
    return this.fingerprints.length;
  }

  add(file: SiteFile): void {
    if (file.kind === "redirect")
      this.redirects.set(addressKey(file.url) ?? "", addressKey(file.target) ?? "");
    if (file.kind === "broken") this.broken.add(addressKey(file.url) ?? "");
    if (file.kind !== "page") return;
    const { path, url, title } = file;
    const id = this.store.push({ path, url, title, html: decodePage(file.bytes, file.contentType) }) - 1;
    this.fingerprints.push(file.fingerprint);
    for (const key of file.keys) {
      this.keys.push(key);
      this.keyPages.push(id);
    }
  }

  private pagesWith(key: number): Hit[] {
    const { keys } = this;
    if (this.sorted.length < keys.length)
      this.sorted = Uint32Array.from(keys.keys()).sort((a, b) => (keys[a] ?? 0) - (keys[b] ?? 0) || b - a);
    let [low, high] = [0, keys.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((keys[this.sorted[middle] ?? 0] ?? 0) < key) low = middle + 1;
      else high = middle;
    }
    const ids = [...this.sorted.subarray(low, low + PAGES_PER_KEY)]
      .filter((at) => keys[at] === key)
      .map((at) => this.keyPages[at] ?? 0);
    return ids.map((id) => ({ id, fingerprint: this.fingerprints[id] ?? 0 }));
  }

  private async match(article: ArticleValues, model: SiteModel): Promise<Choice | Reason> {
    const own = (article.url && addressKey(article.url)) ?? undefined;
    let reached = own;
    for (let hops = 0; reached && hops < MOST_REDIRECTS; hops++)
      reached = this.redirects.get(reached) ?? reached;
    const candidates = candidatesOf(articleKeys(article, reached === own ? undefined : reached), (key) =>
      this.pagesWith(key),
    );
    const choice = await choosePage(article, candidates, model, async (id) => {
      const page = this.store.at(id);
      return page ? { page: outlineOf(page.html), url: page.url } : null;
    });
    return (
      choice ?? (reached && this.broken.has(reached) ? "broken_page" : whyUnmatched(article.url, candidates))
    );
  }

  /** Learns from articles that are spread over the whole set. */
  learn(articles: Articles): Promise<SiteModel> {
    const step = Math.ceil(articles.count / SAMPLE_PAGES);
    function* spreadOut(): Generator<number> {
      for (let start = 0; start < step; start++)
        for (let position = start; position < articles.count; position += step) yield position;
    }
    const match = this.match.bind(this);
    let chosen: number[] | undefined;
    return learnSite(async function* (model): AsyncGenerator<Pair> {
      const found = new Map<number, number>();
      for (const position of chosen ?? spreadOut()) {
        const article = articles.at(position);
        const choice = article && (await match(article, model));
        if (typeof choice !== "object" || found.has(choice.candidate.fingerprint)) continue;
        yield choice.pair;
        if (found.set(choice.candidate.fingerprint, position).size === SAMPLE_PAGES) break;
      }
      chosen = [...found.values()];
    });
  }

  async *compare(articles: Articles, model: SiteModel): AsyncGenerator<ArticleResult> {
    const furniture = furnitureOf(model);
    for (let position = 0; position < articles.count; position++) {
      const article = articles.at(position);
      if (!article) continue;
      const choice = await this.match(article, model);
      if (typeof choice === "string") {
        yield { position, outcome: choice, differences: null };
        continue;
      }
      for (const fingerprint of choice.fingerprints) this.claimed.add(fingerprint);
      yield {
        position,
        outcome: choice.candidate.method,
        differences: comparePage(choice.pair, model, furniture),
      };
    }
  }

  /** Call it after `compare`. Copies of one page count once. */
  pagesWithoutArticle(model: SiteModel): Omit<StoredPage, "html">[] {
    const found = new Map<number, Omit<StoredPage, "html">>();
    this.fingerprints.forEach((fingerprint, id) => {
      const stored = this.claimed.has(fingerprint) ? undefined : this.store.at(id);
      if (!stored) return;
      const { html, ...page } = stored;
      const other = found.get(fingerprint);
      if (other ? byPlainness(page.path, other.path) < 0 : isArticlePage(outlineOf(html), page.url, model))
        found.set(fingerprint, page);
    });
    return [...found.values()];
  }
}
