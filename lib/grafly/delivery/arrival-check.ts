import { randomUUID } from "node:crypto";
import type { GraflyClient, RemoteArticle } from "@/lib/grafly/client";
import { filterIgnored, findArticles } from "@/lib/grafly/find-articles";
import { TargetError } from "@/lib/grafly/target-error";
import type { Throttle } from "@/lib/grafly/throttle";
import type { Ledger, OutgoingDocument } from "./types";

type Sighting =
  { arrived: true; articles: RemoteArticle[] } | { arrived: false } | { arrived: "unknown"; why: string };

const WITNESSES = 3;
const BLIND_ROUNDS = 3;

/**
 * Finds out whether a document has arrived. Read-back is only assumed to work, and a wrong answer
 * would lose or double an article, so each kind of answer is tested once before it is believed.
 */
export class ArrivalCheck {
  readonly #recent: OutgoingDocument[] = [];
  #filters: Promise<void> | undefined;
  #finds = false;

  constructor(
    private readonly client: GraflyClient,
    private readonly throttle: Throttle,
    private readonly ledger: Ledger,
  ) {}

  /** Notes an article that the target has just confirmed, and so ought to find. */
  witness(outgoing: OutgoingDocument): void {
    if (!outgoing.stub && this.#recent.length < WITNESSES) this.#recent.push(outgoing);
  }

  /** "Arrived" is believed at once; "not arrived" only when asked after `settlesAt`, as a request may land late. */
  async look(outgoing: OutgoingDocument, knownCopies: number, settlesAt: number): Promise<Sighting> {
    const externalId = await this.ledger.externalId(outgoing);
    if (externalId === null)
      return { arrived: "unknown", why: "It has no legacy id of its own to be looked up by." };
    try {
      return await this.#watch(externalId, knownCopies, settlesAt);
    } catch (error) {
      if (!(error instanceof TargetError && error.failure === "refused")) throw error;
      return { arrived: "unknown", why: `It could not be looked up. ${error.message}` };
    }
  }

  async #watch(externalId: string, knownCopies: number, settlesAt: number): Promise<Sighting> {
    for (let blind = 0; blind < BLIND_ROUNDS;) {
      const settled = Date.now() >= settlesAt;
      const articles = await this.#find(externalId);
      if (articles.length > knownCopies) {
        await (this.#filters ??= this.#testFilter());
        return { arrived: true, articles };
      }
      if (settled) {
        if (await this.#findsWhatArrived()) return { arrived: false };
        blind++;
        settlesAt = Date.now() + this.client.assumptions.graceSeconds * 1000;
      }
      await this.throttle.sleep(settlesAt - Date.now() + 1);
    }
    throw new TargetError(
      "misconfigured",
      "The target does not find articles that it has confirmed, so Galley cannot tell what has arrived. " +
        "Check what the target's settings say becomes the external_id.",
    );
  }

  async #testFilter(): Promise<void> {
    if ((await this.#find(`galley-probe-${randomUUID()}`)).length > 0) throw filterIgnored();
  }

  /** True too while nothing has arrived to test it with. */
  async #findsWhatArrived(): Promise<boolean> {
    if (this.#finds) return true;
    const recent = await Promise.all(this.#recent.map((outgoing) => this.ledger.externalId(outgoing)));
    const witnesses = [...recent.filter((id) => id !== null), ...(await this.ledger.witnesses())];
    for (const externalId of witnesses) {
      this.#finds ||= (await this.#find(externalId)).length > 0;
    }
    return this.#finds || witnesses.length === 0;
  }

  #find(externalId: string): Promise<RemoteArticle[]> {
    return findArticles(this.client, this.throttle, externalId);
  }
}
