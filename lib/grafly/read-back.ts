import type { GraflyClient, RemoteArticle } from "./client";
import type { ConfirmedArticle } from "./delivery/types";
import { comparableFields, differences, hasTitle, isHidden, titleOf } from "./differences";
import { findArticles } from "./find-articles";
import { TargetError } from "./target-error";
import type { Throttle } from "./throttle";

/** `graflyId` and `copies` are what the target shows. They correct the ledger. */
export type Reading =
  | { kind: "arrived"; graflyId: string; copies: number }
  | { kind: "different" | "duplicated"; graflyId: string; copies: number; message: string }
  | { kind: "missing" | "unsure"; message: string };

export const wasFound = (reading: Reading): boolean => "graflyId" in reading;

/** The posts under the article's external id that Galley's sends have made. */
function ownAmong(posts: RemoteArticle[], { body, graflyId, copies }: ConfirmedArticle): RemoteArticle[] {
  const title = titleOf(body);
  const confirmed = posts.find(({ id }) => id === graflyId);
  const own = posts.filter(
    (post) => post === confirmed || hasTitle(post, title) || (confirmed && post.title === confirmed.title),
  );
  // Earlier versions that a lead had sent may have other titles.
  const earlier = own.length === 0 ? [] : posts.filter((post) => !own.includes(post));
  return [...own, ...earlier.slice(0, Math.max(copies - own.length, 0))];
}

/** Reads delivered articles back from the target, and compares them with what was sent. */
export class ReadBack {
  /**
   * Whether the call for one article returns more fields than the list does. The first article decides it.
   */
  #singleShowsMore: Promise<boolean> | undefined;
  #singleWorks = false;

  constructor(
    private readonly client: GraflyClient,
    private readonly throttle: Throttle,
    /** The target's list has shown a hidden article. Graf.ly may leave those out. */
    public listsHidden: boolean,
  ) {}

  async read(expected: ConfirmedArticle): Promise<Reading> {
    const { body, externalId, graflyId } = expected;
    const posts =
      externalId === null ? [] : await findArticles(this.client, this.throttle, externalId, "post");
    const [listed, ...doubles] = ownAmong(posts, expected);
    const hidden = isHidden(body);
    if (listed && doubles.length > 0) {
      const ids = [listed, ...doubles].map(({ id }) => id);
      return {
        kind: "duplicated",
        graflyId: ids.find((id) => id === graflyId) ?? listed.id,
        copies: ids.length,
        message: `The target has ${ids.length} of it: ${ids.slice(0, 10).join(", ")}.`,
      };
    }
    const article = listed ? await this.#inFull(listed) : await this.#single(graflyId);
    if (!article) {
      return graflyId === null && posts.length > 0
        ? {
            kind: "unsure",
            message: "The target gave no id for it, and has only another title under its external id.",
          }
        : { kind: "missing", message: "The target confirmed it, but does not have it now." };
    }
    if (listed && hidden && article.hidden !== false) this.listsHidden = true;

    const found = differences(body, article);
    if (externalId !== null && !listed && !hidden) found.push("It cannot be found by its external id.");
    if (graflyId !== null && article.id !== graflyId)
      found.push(`Its Graf.ly id is ${article.id}, not ${graflyId}.`);
    const held = { graflyId: article.id, copies: listed ? 1 : expected.copies };
    return found.length === 0
      ? { kind: "arrived", ...held }
      : { kind: "different", ...held, message: found.join(" ") };
  }

  /**
   * An article is missing only if the target would show it if it were there. Call this after other articles
   * have been read, because they tell which of the target's calls work.
   */
  weigh(reading: Reading, { body, externalId, graflyId }: ConfirmedArticle): Reading {
    if (reading.kind !== "missing" || (graflyId !== null && this.#singleWorks)) return reading;
    if (externalId === null)
      return { kind: "unsure", message: "It has no legacy id of its own to be looked up by." };
    if (this.listsHidden || !isHidden(body)) return reading;
    return {
      kind: "unsure",
      message: "It is hidden, and the target may leave hidden articles out of its list.",
    };
  }

  async #inFull(listed: RemoteArticle): Promise<RemoteArticle> {
    this.#singleShowsMore ??= this.#single(listed.id).then(
      (single) => single !== null && comparableFields(single).length > comparableFields(listed).length,
    );
    return (await this.#singleShowsMore) ? { ...listed, ...(await this.#single(listed.id)) } : listed;
  }

  async #single(id: string | null): Promise<RemoteArticle | null> {
    if (!id) return null;
    try {
      const article = await this.throttle.read(() => this.client.article(id));
      // How Graf.ly says "no such article" is not documented; it may be a 200 with an error in it.
      if (article.title === undefined) return null;
      this.#singleWorks = true;
      return article;
    } catch (error) {
      if (error instanceof TargetError && error.failure === "refused") return null;
      throw error;
    }
  }
}
