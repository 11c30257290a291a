import { randomUUID } from "node:crypto";
import type { GraflyClient } from "@/lib/grafly/client";
import { isHidden } from "@/lib/grafly/differences";
import { filterIgnored, findArticles } from "@/lib/grafly/find-articles";
import type { Throttle } from "@/lib/grafly/throttle";
import type { Ledger, OutgoingDocument } from "./types";

/** Of each kind, hidden and not. */
const CONFIRMED_TO_REMEMBER = 3;

/**
 * Tests the target's search by external id, before an answer from it is trusted. A wrong answer would lose an
 * article or send it twice.
 */
export class LookUpTrust {
  readonly #recent = { hidden: [] as OutgoingDocument[], shown: [] as OutgoingDocument[] };
  #filterTest: Promise<void> | undefined;
  #findsArticles = false;

  constructor(
    private readonly client: GraflyClient,
    private readonly throttle: Throttle,
    private readonly ledger: Ledger,
    /** The target's list has shown a hidden article. Graf.ly may leave those out. */
    private listsHidden: boolean,
  ) {}

  /** Remembers an article that the target has just confirmed, so that the search can be tested with it. */
  noteConfirmed(outgoing: OutgoingDocument): void {
    if (outgoing.stub) return;
    // The text is searched first, because parsing every document would slow the push.
    const hidden = outgoing.body.includes('"hidden":true') && isHidden(outgoing.body);
    const recent = this.#recent[hidden ? "hidden" : "shown"];
    if (recent.length < CONFIRMED_TO_REMEMBER) recent.push(outgoing);
  }

  /** The search has found an article of ours. */
  noteFound(hidden: boolean): void {
    this.#findsArticles = true;
    this.listsHidden ||= hidden;
  }

  /** Throws unless a search for an invented id finds nothing. */
  requireFilter(): Promise<void> {
    return (this.#filterTest ??= this.#finds(`galley-probe-${randomUUID()}`).then((found) => {
      if (found) throw filterIgnored();
    }));
  }

  /** Whether the search finds a confirmed article of this kind. It is untested if there is none yet. */
  async test(hidden: boolean): Promise<"works" | "fails" | "untested"> {
    const works = (): boolean => (hidden ? this.listsHidden : this.#findsArticles);
    if (works()) return "works";
    const recent = this.#recent[hidden ? "hidden" : "shown"];
    const stored = (await this.ledger.confirmedArticles()).filter(({ body }) => isHidden(body) === hidden);
    const externalIds = [
      ...(await Promise.all(recent.map((outgoing) => this.ledger.externalId(outgoing)))),
      ...stored.map(({ externalId }) => externalId),
    ].filter((id) => id !== null);
    for (const externalId of externalIds) {
      if (!works() && (await this.#finds(externalId))) this.noteFound(hidden);
    }
    if (works()) return "works";
    return externalIds.length === 0 ? "untested" : "fails";
  }

  async #finds(externalId: string): Promise<boolean> {
    return (await findArticles(this.client, this.throttle, externalId)).length > 0;
  }
}
