import type { GraflyClient, RemoteArticle } from "./client";
import { TargetError } from "./target-error";
import type { Throttle } from "./throttle";

/** No real article has this many copies. More results mean that the target ignores the filter. */
const IMPLAUSIBLE_COPIES = 1000;

export const filterIgnored = (): TargetError =>
  new TargetError(
    "misconfigured",
    "The target ignores the external_id filter, so Galley cannot tell which articles have arrived.",
  );

/** Every article with this `external_id`. A target may give smaller pages than it is asked for. */
export async function findArticles(
  client: GraflyClient,
  throttle: Throttle,
  externalId: string,
): Promise<RemoteArticle[]> {
  const found = new Map<string, RemoteArticle>();
  for (let offset = 0; ;) {
    const { articles, total } = await throttle.read(() => client.articles({ externalId, offset }));
    if (total > IMPLAUSIBLE_COPIES) throw filterIgnored();
    for (const article of articles) {
      // A target may match loosely, ignoring case or taking a prefix.
      const other = typeof article.external_id === "string" && article.external_id !== externalId;
      if (!other) found.set(article.id, article);
    }
    offset += articles.length;
    if (articles.length === 0 || offset >= total) return [...found.values()];
  }
}
