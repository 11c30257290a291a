import { assemble } from "@/lib/core/format/assemble";
import { idOfKey } from "@/lib/core/format/keys";
import type { GraflyClient, RemoteArticle } from "@/lib/grafly/client";
import { differences } from "@/lib/grafly/differences";
import { TargetError } from "@/lib/grafly/target-error";
import type { Throttle } from "@/lib/grafly/throttle";
import { Semaphore } from "./semaphore";
import { ArrivalCheck } from "./arrival-check";
import type { CarriedObject, Entry, Ledger, OutgoingDocument, Result } from "./types";

/** A document on which the target fails this often is given up, so that it cannot hold the push for ever. */
const MAX_FAILURES = 10;
/** Stands in for a digest, so that the doubt outlasts the push that looked first. */
const SENT_BY_ANOTHER = "another import";

export interface Route {
  client: GraflyClient;
  throttle: Throttle;
  ledger: Ledger;
  /** Look every article up before its first send, for a target that may hold some already. */
  lookFirst: boolean;
}

/** One document's way to the target. `entry` is what the ledger should say if it ended now. */
interface Trip {
  outgoing: OutgoingDocument;
  entry: Entry;
  /** The ledger holds an intent from this trip. */
  intended: boolean;
}

/** Takes single documents to the target, each at most once. */
export class Sender {
  readonly #route: Route;
  readonly #arrivalCheck: ArrivalCheck;
  /** An earlier run's requests were all made before this. */
  readonly #startedAt = Date.now();
  readonly #confirmedObjects = new Set<string>();
  readonly #intents: Semaphore;

  constructor(route: Route) {
    const { client, throttle, ledger } = route;
    this.#route = route;
    this.#arrivalCheck = new ArrivalCheck(client, throttle, ledger);
    // Intents are written ahead in groups. A crash costs a look-up for each, so a slow push keeps few.
    this.#intents = new Semaphore(() => {
      const { concurrency, rate } = throttle.pace;
      return Math.min(concurrency * 16, Math.max(concurrency, rate ?? Infinity));
    });
  }

  /** Records the outcome, and says whether the target now holds an article under this id. */
  async carry(
    outgoing: OutgoingDocument,
    missingSubArticle: () => Promise<string | undefined>,
  ): Promise<boolean> {
    const trip: Trip = { outgoing, entry: outgoing.entry, intended: false };
    let result: Result | undefined;
    try {
      result = (await this.#lookBefore(trip)) ?? this.#guard(trip, await missingSubArticle());
      result ??= await this.#send(trip);
      return trip.entry.copies > 0;
    } finally {
      // Not awaited: if this write is lost, the intent remains and the article is looked up.
      if (result || trip.intended) {
        this.#route.ledger
          .write(outgoing, trip.entry, result)
          .catch((error) => this.#route.throttle.stop(error));
      }
    }
  }

  #lookBefore(trip: Trip): Promise<Result | undefined> | undefined {
    const { stub, entry } = trip.outgoing;
    if (entry.sendingDigest === SENT_BY_ANOTHER) return this.#lookForAnothers(trip);
    if (entry.sendingDigest !== null) return this.#settleDoubt(trip, entry.sendingDigest);
    return this.#route.lookFirst && !stub && entry.copies === 0 ? this.#lookForAnothers(trip) : undefined;
  }

  /** An earlier run may have sent this version. */
  async #settleDoubt(trip: Trip, doubted: string): Promise<Result | undefined> {
    const { outgoing, entry } = trip;
    const settlesAt = this.#settlesAt(this.#startedAt, this.#startedAt);
    const sighting = await this.#arrivalCheck.look(outgoing, entry.copies, settlesAt);
    if (sighting.arrived === "unknown" && !outgoing.resendUnsure) return unsure(sighting.why);
    const arrived = sighting.arrived === true;
    trip.entry = arrived ? sighted(entry, doubted, sighting.articles) : { ...entry, sendingDigest: null };
    // Which objects it carried is not known, but the target had all that it needs.
    return arrived && doubted === outgoing.digest ? this.#delivered(outgoing.objects) : undefined;
  }

  /** Another import may have sent it. */
  async #lookForAnothers(trip: Trip): Promise<Result | undefined> {
    const { outgoing, entry } = trip;
    const sighting = await this.#arrivalCheck.look(outgoing, 0, 0);
    const articles = sighting.arrived === true ? sighting.articles : [];
    const same = articles.filter((article) => differences(outgoing.body, article).length === 0);
    if (same.length > 0) {
      trip.entry = { ...sighted(entry, outgoing.digest, same), copies: articles.length };
      return { kind: "found" };
    }
    if (sighting.arrived === false || outgoing.resendUnsure) {
      trip.entry = { ...entry, copies: articles.length, sendingDigest: null };
      return;
    }
    trip.entry = { ...entry, sendingDigest: SENT_BY_ANOTHER };
    return unsure(
      "why" in sighting ? sighting.why : "The target has a different article with the same external id.",
    );
  }

  #guard({ outgoing, entry }: Trip, missing: string | undefined): Result | undefined {
    if (entry.copies > 0 && !outgoing.resendChanged) {
      return { kind: "changed", message: "It changed after it was delivered, and was not sent again." };
    }
    if (missing === undefined) return;
    return { kind: "held", message: `Its sub-article ${idOfKey(missing)} is not on the target.` };
  }

  async #send(trip: Trip): Promise<Result> {
    const { outgoing, entry: before } = trip;
    const { client, throttle } = this.#route;
    let objects: CarriedObject[] = [];
    let sentAt = 0;
    const release = await this.#intend(trip);
    for (let failures = 0; ;) {
      let error: TargetError;
      try {
        const id = await throttle.run("send", () => {
          release();
          sentAt = Date.now();
          objects = outgoing.objects.filter(({ key }) => !this.#confirmedObjects.has(key));
          return client.intake(assemble(outgoing.body, objects));
        });
        const made = outgoing.stub ? {} : { copies: before.copies + 1, graflyId: id };
        trip.entry = { ...before, ...made, digest: outgoing.digest };
        this.#arrivalCheck.witness(outgoing);
        return this.#delivered(objects);
      } catch (thrown) {
        release();
        if (!(thrown instanceof TargetError) || thrown === throttle.stopped.reason) throw thrown;
        error = thrown;
      }
      if (error.failure === "refused") return { kind: "refused", message: error.message };
      if (!error.outcomeIsUnknown) continue;

      const settled = await this.#lookAfter(trip, error, sentAt, objects);
      if (settled) return settled;
      if (++failures === MAX_FAILURES) {
        return { kind: "refused", message: `Given up after ${MAX_FAILURES} tries. ${error.message}` };
      }
    }
  }

  /** Makes the intent durable before the first send. A stub needs none, as a second copy does nothing. */
  async #intend(trip: Trip): Promise<() => void> {
    const release = await this.#intents.take();
    try {
      this.#route.throttle.stopped.throwIfAborted();
      if (trip.outgoing.stub) return release;
      trip.intended = true;
      await this.#route.ledger.write(trip.outgoing, { ...trip.entry, sendingDigest: trip.outgoing.digest });
      return release;
    } catch (error) {
      release();
      throw error;
    }
  }

  /** Gives nothing when it is safe to send again. */
  async #lookAfter(
    trip: Trip,
    error: TargetError,
    sentAt: number,
    objects: CarriedObject[],
  ): Promise<Result | undefined> {
    const { outgoing, entry: before } = trip;
    if (outgoing.stub) return;
    trip.entry = { ...before, sendingDigest: outgoing.digest };
    // A target that answered has finished with the request, though its index may lag.
    const settlesAt = this.#settlesAt(Date.now(), error.failure === "silent" ? sentAt : 0);
    const sighting = await this.#arrivalCheck.look(outgoing, before.copies, settlesAt);
    if (sighting.arrived === "unknown") return unsure(`${error.message} ${sighting.why}`);
    trip.entry = sighting.arrived ? sighted(before, outgoing.digest, sighting.articles) : before;
    return sighting.arrived ? this.#delivered(objects) : undefined;
  }

  /** When "not there" can be believed. The target may work on a request for the whole time-out, heard or not. */
  #settlesAt(lostAt: number, sentAt: number): number {
    const { graceSeconds, timeoutSeconds } = this.#route.client.assumptions;
    return Math.max(lostAt + graceSeconds * 1000, sentAt + timeoutSeconds * 1000);
  }

  #delivered(carried: CarriedObject[]): Result {
    const objects = carried.filter(({ key }) => !this.#confirmedObjects.has(key));
    for (const { key } of objects) this.#confirmedObjects.add(key);
    return { kind: "delivered", objects };
  }
}

const unsure = (why: string): Result => ({ kind: "unsure", message: why });

function sighted(before: Entry, digest: string, articles: RemoteArticle[]): Entry {
  const graflyId = articles.findLast(({ id }) => id !== before.graflyId)?.id || null;
  return { digest, copies: articles.length, graflyId, sendingDigest: null };
}
