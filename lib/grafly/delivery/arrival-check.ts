import { randomUUID } from "node:crypto";
import type { GraflyClient, RemoteArticle } from "@/lib/grafly/client";
import { filterIgnored, findArticles } from "@/lib/grafly/find-articles";
import { TargetError } from "@/lib/grafly/target-error";
import type { Throttle } from "@/lib/grafly/throttle";
import type { Ledger, OutgoingDocument } from "./types";

type ArrivalAnswer =
  { arrived: true; articles: RemoteArticle[] } | { arrived: false } | { arrived: "unknown"; why: string };

const CONFIRMED_TO_REMEMBER = 3;
const MAX_FAILED_TESTS = 3;

/**
 * Finds out whether an article has arrived, by searching the target for its external id. A wrong answer would
 * lose the article or send it twice, so the search is tested before it is trusted. Before the first
 * "arrived", a search for an invented id must find nothing. Before the first "not arrived", a search for a
 * confirmed article must find it.
 */
export class ArrivalCheck {
  readonly #confirmed: OutgoingDocument[] = [];
  #filterTest: Promise<void> | undefined;
  #lookUpWorks = false;

  constructor(
    private readonly client: GraflyClient,
    private readonly throttle: Throttle,
    private readonly ledger: Ledger,
  ) {}

  /** Remembers an article that the target has just confirmed, so that the search can be tested with it. */
  noteConfirmed(outgoing: OutgoingDocument): void {
    if (!outgoing.stub && this.#confirmed.length < CONFIRMED_TO_REMEMBER) this.#confirmed.push(outgoing);
  }

  /**
   * "Arrived" is trusted at once. "Not arrived" is trusted only from a search made after `trustAbsenceAt`,
   * because the target may store a document some time after its request failed.
   */
  async look(
    outgoing: OutgoingDocument,
    knownCopies: number,
    trustAbsenceAt: number,
  ): Promise<ArrivalAnswer> {
    const externalId = await this.ledger.externalId(outgoing);
    if (externalId === null)
      return { arrived: "unknown", why: "It has no legacy id of its own to be looked up by." };
    try {
      return await this.#watch(externalId, knownCopies, trustAbsenceAt);
    } catch (error) {
      if (!(error instanceof TargetError && error.failure === "refused")) throw error;
      return { arrived: "unknown", why: `It could not be looked up. ${error.message}` };
    }
  }

  async #watch(externalId: string, knownCopies: number, trustAbsenceAt: number): Promise<ArrivalAnswer> {
    for (let failedTests = 0; failedTests < MAX_FAILED_TESTS;) {
      const absenceIsTrusted = Date.now() >= trustAbsenceAt;
      const articles = await this.#find(externalId);
      if (articles.length > knownCopies) {
        await (this.#filterTest ??= this.#testFilter());
        return { arrived: true, articles };
      }
      if (absenceIsTrusted) {
        if (await this.#findsConfirmedArticles()) return { arrived: false };
        failedTests++;
        trustAbsenceAt = Date.now() + this.client.assumptions.graceSeconds * 1000;
      }
      await this.throttle.sleep(trustAbsenceAt - Date.now() + 1);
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

  /** Whether the search finds an article that the target has confirmed. Also true if there is none yet. */
  async #findsConfirmedArticles(): Promise<boolean> {
    if (this.#lookUpWorks) return true;
    const recent = await Promise.all(this.#confirmed.map((outgoing) => this.ledger.externalId(outgoing)));
    const confirmedIds = [
      ...recent.filter((id) => id !== null),
      ...(await this.ledger.confirmedExternalIds()),
    ];
    for (const externalId of confirmedIds) {
      this.#lookUpWorks ||= (await this.#find(externalId)).length > 0;
    }
    return this.#lookUpWorks || confirmedIds.length === 0;
  }

  #find(externalId: string): Promise<RemoteArticle[]> {
    return findArticles(this.client, this.throttle, externalId);
  }
}
