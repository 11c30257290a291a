import type { GraflyClient, RemoteArticle } from "./client";
import { comparableFields, differences } from "./differences";
import { findArticles } from "./find-articles";
import { TargetError } from "./target-error";
import type { Throttle } from "./throttle";

interface Expected {
  /** The signed document. */
  body: string;
  /** `null` where the article has nothing of its own to be looked up by. */
  externalId: string | null;
  /** The id that the target gave when it accepted the article. */
  graflyId: string | null;
}

export type Reading =
  | { kind: "arrived"; graflyId: string }
  | { kind: "different" | "duplicated" | "missing"; graflyId: string | null; message: string };

/** Reads delivered articles back from the target, and compares them with what was sent. */
export class ReadBack {
  /**
   * Whether the call for one article returns more fields than the list does. The first article decides it.
   */
  #singleShowsMore: Promise<boolean> | undefined;

  constructor(
    private readonly client: GraflyClient,
    private readonly throttle: Throttle,
  ) {}

  async read({ body, externalId, graflyId }: Expected): Promise<Reading> {
    const listed = externalId === null ? [] : await findArticles(this.client, this.throttle, externalId);
    if (listed.length > 1) {
      const ids = listed.slice(0, 10).map(({ id }) => id);
      return {
        kind: "duplicated",
        graflyId,
        message: `The target has ${listed.length} of it: ${ids.join(", ")}.`,
      };
    }
    const article = listed[0] ? await this.#inFull(listed[0]) : await this.#single(graflyId);
    if (!article)
      return { kind: "missing", graflyId, message: "The target confirmed it, but does not have it now." };

    const found = differences(body, article);
    if (externalId !== null && listed.length === 0) found.push("It cannot be found by its external id.");
    if (graflyId !== null && article.id !== graflyId)
      found.push(`Its Graf.ly id is ${article.id}, not ${graflyId}.`);
    if (found.length === 0) return { kind: "arrived", graflyId: article.id };
    return { kind: "different", graflyId: article.id, message: found.join(" ") };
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
      return article.title === undefined ? null : article;
    } catch (error) {
      if (error instanceof TargetError && error.failure === "refused") return null;
      throw error;
    }
  }
}
