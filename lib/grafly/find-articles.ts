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

/** Whether the article is a post, as far as it shows. Graf.ly does not promise to show its type. */
const mayBePost = ({ type }: RemoteArticle): boolean =>
  typeof type !== "string" || type.toLowerCase() === "post";

/**
 * Every article with this `external_id`, or only the posts among them. A target may give smaller pages than
 * it is asked for.
 */
export async function findArticles(
  client: GraflyClient,
  throttle: Pick<Throttle, "read">,
  externalId: string,
  type?: "post",
): Promise<RemoteArticle[]> {
  const found = new Map<string, RemoteArticle>();
  for (let offset = 0; ;) {
    const { articles, total } = await throttle.read(() => client.articles({ externalId, type, offset }));
    if (total > IMPLAUSIBLE_COPIES) throw filterIgnored();
    for (const article of articles) {
      // A target may match loosely, ignoring case or taking a prefix.
      const other = typeof article.external_id === "string" && article.external_id !== externalId;
      if (!other && (!type || mayBePost(article))) found.set(article.id, article);
    }
    offset += articles.length;
    if (articles.length === 0 || offset >= total) return [...found.values()];
  }
}

/** An article that the target has under one of our external ids. */
export type Candidate = { article: RemoteArticle; isPost: boolean };

/** All that the target has under this `external_id`. If it has nothing, this takes one request. */
export async function findCandidates(
  client: GraflyClient,
  throttle: Pick<Throttle, "read">,
  externalId: string,
): Promise<Candidate[]> {
  const all = await findArticles(client, throttle, externalId);
  if (all.every(({ type }) => typeof type === "string"))
    return all.map((article) => ({ article, isPost: mayBePost(article) }));
  const posts = await findArticles(client, throttle, externalId, "post");
  const others = all.filter(({ id }) => !posts.some((post) => post.id === id));
  return [
    ...posts.map((article) => ({ article, isPost: true })),
    ...others.map((article) => ({ article, isPost: false })),
  ];
}
