import { plainText } from "@/lib/core/html/plain-text";
import type { GraflyClient } from "@/lib/grafly/client";
import { differences, hasTitle, isHidden, titleOf } from "@/lib/grafly/differences";
import { findCandidates, type Candidate } from "@/lib/grafly/find-articles";
import { TargetError } from "@/lib/grafly/target-error";
import type { Throttle } from "@/lib/grafly/throttle";
import type { LookUpTrust } from "./look-up-trust";
import type { LedgerEntry } from "./types";

/** What to look for. */
export interface Sought {
  /** `null` if no value identifies this article alone. */
  externalId: string | null;
  /** The version that may have arrived. */
  body: string;
  /** What earlier sends are known to have made. */
  known: Pick<LedgerEntry, "copies" | "graflyId">;
  /** The Graf.ly ids of articles that a lead has said are not this one. */
  strangers: readonly string[];
  /** Galley did not send it, so every field that the target shows must match, not only the title. */
  inEveryField?: boolean;
  /** The target may store a document some time after its request failed. Until this time, it may be late. */
  trustAbsenceAt: number;
}

export type ArrivalAnswer =
  | ({ arrived: true } & Sought["known"])
  | { arrived: false }
  | { arrived: "unknown"; why: string; strangers: string[] };

const MAX_FAILED_TESTS = 3;
const SHOWN_LENGTH = 200;

const unknown = (why: string, strangers: string[] = []): ArrivalAnswer => ({
  arrived: "unknown",
  why,
  strangers,
});

function describe({ article, isPost }: Candidate): string {
  const title = plainText(String(article.title ?? "")).slice(0, SHOWN_LENGTH);
  return `${isPost ? "a different article" : "a gallery"} with the same external id: “${title}”`;
}

/** Leaves out what earlier sends made. The ledger has the id of the latest copy, and only counts the others. */
function unexplained(candidates: Candidate[], { known, strangers }: Sought): Candidate[] {
  const rest = candidates.filter(
    ({ article }) => article.id !== known.graflyId && !strangers.includes(article.id),
  );
  const unnamed = known.copies - (known.graflyId === null ? 0 : 1);
  return rest.filter(({ isPost }) => isPost).length > unnamed ? rest : rest.filter(({ isPost }) => !isPost);
}

/**
 * Finds out whether an article has arrived, by searching the target for its external id. Only a post with our
 * title counts as ours. If anything else has that id, a person must look.
 */
export class ArrivalCheck {
  constructor(
    private readonly client: GraflyClient,
    private readonly throttle: Throttle,
    private readonly trust: LookUpTrust,
  ) {}

  async look(sought: Sought): Promise<ArrivalAnswer> {
    if (sought.externalId === null) return unknown("It has no legacy id of its own to be looked up by.");
    try {
      return await this.#watch(sought.externalId, sought);
    } catch (error) {
      if (!(error instanceof TargetError && error.failure === "refused")) throw error;
      return unknown(`It could not be looked up. ${error.message}`);
    }
  }

  /** "Arrived" is trusted at once. Any other answer must come from a search made after `trustAbsenceAt`. */
  async #watch(externalId: string, sought: Sought): Promise<ArrivalAnswer> {
    const { body, known, inEveryField } = sought;
    const title = titleOf(body);
    const isOurs = ({ article, isPost }: Candidate): boolean =>
      isPost && hasTitle(article, title) && !(inEveryField && differences(body, article).length > 0);

    for (let { trustAbsenceAt } = sought, failedTests = 0; ;) {
      const absenceIsTrusted = Date.now() >= trustAbsenceAt;
      const candidates = unexplained(await findCandidates(this.client, this.throttle, externalId), sought);
      const ours = candidates.filter(isOurs);
      if (ours.length > 0) this.trust.noteFound(isHidden(body));
      if (candidates.length > 0) await this.trust.requireFilter();
      if (ours.length > 0) {
        // Earlier copies with the same title may be among them.
        const copies = Math.max(known.copies + 1, ours.length + (known.graflyId === null ? 0 : 1));
        return { arrived: true, copies, graflyId: ours.at(-1)?.article.id || null };
      }
      if (absenceIsTrusted) {
        if (candidates[0]) {
          const ids = candidates.map(({ article }) => article.id);
          return unknown(`The target has ${describe(candidates[0])}.`, ids);
        }
        const answer = await this.#judgeAbsence(sought, ++failedTests === MAX_FAILED_TESTS);
        if (answer) return answer;
        trustAbsenceAt = Date.now() + this.client.assumptions.graceSeconds * 1000;
      }
      await this.throttle.sleep(trustAbsenceAt - Date.now() + 1);
    }
  }

  /** What it means that the search found nothing. Without an answer, it is worth waiting and searching again. */
  async #judgeAbsence(sought: Sought, isLastTry: boolean): Promise<ArrivalAnswer | undefined> {
    const hidden = isHidden(sought.body);
    const result = await this.trust.test(hidden);
    if (result === "works") return { arrived: false };
    if (hidden) {
      if (result === "fails" && !isLastTry) return;
      return unknown("It is hidden, and the target may leave hidden articles out of its list.");
    }
    if (result === "untested") {
      const namesakes = await this.#withTitle(sought);
      if (namesakes.length === 0) return { arrived: false };
      const why = "The target has an article with its title, but does not find it by its external id.";
      return isLastTry ? unknown(why, namesakes) : undefined;
    }
    if (!isLastTry) return;
    throw new TargetError(
      "misconfigured",
      "The target does not find articles that it has confirmed, so Galley cannot tell what has arrived. " +
        "Check what the target's settings say becomes the external_id.",
    );
  }

  /** A second opinion, for as long as the target has confirmed nothing to test the search with. */
  async #withTitle({ body, known, strangers }: Sought): Promise<string[]> {
    const title = titleOf(body);
    const search = plainText(title).trim().slice(0, SHOWN_LENGTH);
    if (search === "") return [];
    const { articles } = await this.throttle
      .read(() => this.client.articles({ type: "post", search }))
      .catch((error: unknown) => {
        if (error instanceof TargetError && error.failure === "refused") return { articles: [] };
        throw error;
      });
    return articles
      .filter((article) => hasTitle(article, title))
      .flatMap(({ id }) => (id === known.graflyId || strangers.includes(id) ? [] : id));
  }
}
