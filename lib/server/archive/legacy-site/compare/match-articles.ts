import { setImmediate as breathe } from "node:timers/promises";
import { outlineOf } from "@/lib/core/legacy-site/pages/outline";
import { choosePage, type Choice } from "@/lib/core/legacy-site/parts/choose-page";
import type { SiteModel } from "@/lib/core/legacy-site/parts/site-model";
import { loadPacked, pageOf, type SavedFile } from "@/lib/server/archive/legacy-site/store/saved-files";
import { sourcePages } from "@/lib/server/archive/stored-checks/load-sources";
import { db } from "@/lib/server/platform/db/client";
import { loadArticles, type LoadedArticle } from "./load-articles";

/** Their pages are held together, compressed. Only one at a time is unpacked. */
const ARTICLES_AT_ONCE = 50;

/** These articles in groups, with the likeliest page of each. */
export async function* withLikeliestPages(
  ids: readonly number[],
  pattern: string,
): AsyncGenerator<{ articles: LoadedArticle[]; pages: SavedFile[] }> {
  for await (const some of sourcePages(db(), ids, ARTICLES_AT_ONCE)) {
    const articles = await loadArticles(some, pattern);
    yield {
      articles,
      pages: await loadPacked(articles.flatMap(({ candidates }) => candidates[0]?.id ?? [])),
    };
  }
}

/** The article's page, if it has one. A page that is not among `loaded` comes from the database. */
export function findPage(
  { values, candidates }: LoadedArticle,
  loaded: readonly SavedFile[],
  model: SiteModel,
): Promise<Choice | null> {
  return choosePage(values, candidates, model, async (id) => {
    const packed = loaded.find((file) => file.id === id) ?? (await loadPacked([id]))[0];
    return packed ? { url: packed.url, page: outlineOf(pageOf(packed).html) } : null;
  });
}

/** Each of these articles with its page, if it has one. */
export async function* matchArticles(
  ids: readonly number[],
  pattern: string,
  model: SiteModel,
): AsyncGenerator<LoadedArticle & { choice: Choice | null }> {
  for await (const { articles, pages } of withLikeliestPages(ids, pattern)) {
    for (const article of articles) {
      const choice = await findPage(article, pages, model);
      yield { ...article, choice };
      if (choice) await breathe();
    }
  }
}
