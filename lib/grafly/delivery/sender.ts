import { assemble } from "@/lib/core/format/assemble";
import { idOfKey } from "@/lib/core/format/keys";
import type { GraflyClient } from "@/lib/grafly/client";
import { Redirected, TargetError } from "@/lib/grafly/target-error";
import type { Throttle } from "@/lib/grafly/throttle";
import { Semaphore } from "./semaphore";
import { ArrivalCheck, type ArrivalAnswer, type Sought } from "./arrival-check";
import { LookUpTrust } from "./look-up-trust";
import type { CarriedObject, LedgerEntry, Ledger, OutgoingDocument, Outcome } from "./types";

/** Galley gives up on a document after this many failures, so that one document cannot block the push. */
const MAX_FAILURES = 10;
/** A target that redirects this often, and stores nothing, is at another address. */
const MAX_REDIRECTS = 2;
/**
 * Stored as `sendingDigest` when another import may have sent the article. Later pushes then look the article
 * up too, even if they were not asked to look first.
 */
export const SENT_BY_OTHER_IMPORT = "another import";

const CHANGED: Outcome = {
  kind: "changed",
  message: "It changed after it was delivered, and was not sent again.",
};

export interface DeliveryContext {
  client: GraflyClient;
  throttle: Throttle;
  ledger: Ledger;
  /** Look every article up before its first send, for a target that may hold some already. */
  lookFirst: boolean;
  /** A hidden article has been read back from the target's list. */
  listsHidden: boolean;
}

/**
 * The delivery of one document, with all its tries. `entry` is what to write to the ledger if it ends now.
 */
interface Delivery {
  outgoing: OutgoingDocument;
  entry: LedgerEntry;
  /** This delivery has written an intent: a note in the ledger that the article is about to be sent. */
  hasIntent: boolean;
  /** The Graf.ly ids of the articles that a lead has said are not this one. */
  strangers: string[];
}

/** Sends single documents, and makes sure that no article arrives twice by accident. */
export class Sender {
  readonly #context: DeliveryContext;
  readonly #trust: LookUpTrust;
  readonly #arrivalCheck: ArrivalCheck;
  /** Every request of an earlier run of the push was made before this time. */
  readonly #startedAt = Date.now();
  readonly #confirmedObjects = new Set<string>();
  readonly #intents: Semaphore;

  constructor(context: DeliveryContext) {
    const { client, throttle, ledger } = context;
    this.#context = context;
    this.#trust = new LookUpTrust(client, throttle, ledger, context.listsHidden);
    this.#arrivalCheck = new ArrivalCheck(client, throttle, this.#trust);
    // Limits how many intents are in the ledger for documents that are not sent yet. Writing them early lets
    // many share one commit. But after a crash each one needs a look-up, so a slow push writes only a few.
    this.#intents = new Semaphore(() => {
      const { concurrency, rate } = throttle.pace;
      return Math.min(concurrency * 16, Math.max(concurrency, rate ?? Infinity));
    });
  }

  /** Records the outcome, and says whether the target now holds an article under this id. */
  async deliver(
    outgoing: OutgoingDocument,
    missingSubArticle: () => Promise<string | undefined>,
  ): Promise<boolean> {
    const delivery: Delivery = { outgoing, entry: outgoing.entry, hasIntent: false, strangers: [] };
    let outcome: Outcome | undefined;
    try {
      outcome =
        (await this.#lookBeforeSending(delivery)) ??
        this.#reasonNotToSend(delivery, await missingSubArticle());
      outcome ??= await this.#send(delivery);
      return delivery.entry.copies > 0;
    } finally {
      // This write is not awaited. If it is lost, the intent stays in the ledger, and the next run looks the
      // article up.
      if (outcome || delivery.hasIntent) {
        this.#context.ledger
          .write(outgoing, delivery.entry, outcome)
          .catch((error) => this.#context.throttle.stop(error));
      }
    }
  }

  #lookBeforeSending(delivery: Delivery): Promise<Outcome | undefined> | undefined {
    const { stub, entry, resendChanged } = delivery.outgoing;
    if (entry.sendingDigest === SENT_BY_OTHER_IMPORT) return this.#lookForOtherImport(delivery);
    if (entry.sendingDigest !== null) return this.#lookForEarlierSend(delivery, entry.sendingDigest);
    return this.#context.lookFirst && !stub && (entry.copies === 0 || resendChanged)
      ? this.#lookForOtherImport(delivery)
      : undefined;
  }

  async #look(
    { outgoing, entry, strangers }: Delivery,
    how: Partial<Sought> & Pick<Sought, "trustAbsenceAt">,
  ): Promise<ArrivalAnswer> {
    const externalId = await this.#context.ledger.externalId(outgoing);
    return this.#arrivalCheck.look({ externalId, body: outgoing.body, known: entry, strangers, ...how });
  }

  /** Looks up an article that an earlier run may have sent, in the version `unconfirmedDigest`. */
  async #lookForEarlierSend(delivery: Delivery, unconfirmedDigest: string): Promise<Outcome | undefined> {
    const { outgoing, entry } = delivery;
    const { ledger } = this.#context;
    const isSameVersion = unconfirmedDigest === outgoing.digest;
    const answer = await this.#look(delivery, {
      // That version may have had another title.
      body: (isSameVersion ? null : await ledger.bodyOf(outgoing, unconfirmedDigest)) ?? outgoing.body,
      trustAbsenceAt: this.#trustAbsenceAt(this.#startedAt, this.#startedAt),
    });
    if (answer.arrived === true) {
      delivery.entry = entryForFound(entry, unconfirmedDigest, answer);
      // The ledger does not say which objects that request carried. The target accepted the article, so it
      // has all the objects that the article needs.
      if (isSameVersion) return this.#delivered(outgoing.objects);
      // The lead agreed to send it in the belief that this version had not arrived.
      return outgoing.resendUnsure ? CHANGED : undefined;
    }
    if (answer.arrived === "unknown") {
      if (!outgoing.resendUnsure) return unsure(answer.why);
      delivery.strangers = answer.strangers;
    }
    await ledger.noteDoubt(outgoing);
    delivery.entry = { ...entry, sendingDigest: null };
  }

  /** Looks up an article that another import, or Galley before a restore, may have sent. */
  async #lookForOtherImport(delivery: Delivery): Promise<Outcome | undefined> {
    const { outgoing, entry } = delivery;
    const answer = await this.#look(delivery, { inEveryField: true, trustAbsenceAt: 0 });
    if (answer.arrived === true) {
      delivery.entry = entryForFound(entry, outgoing.digest, answer);
      return { kind: "found" };
    }
    if (answer.arrived === "unknown") {
      if (!outgoing.resendUnsure) {
        delivery.entry = { ...entry, sendingDigest: SENT_BY_OTHER_IMPORT };
        return unsure(answer.why);
      }
      delivery.strangers = answer.strangers;
    }
    delivery.entry = { ...entry, sendingDigest: null };
  }

  #reasonNotToSend({ outgoing, entry }: Delivery, missing: string | undefined): Outcome | undefined {
    if (outgoing.withheld !== undefined) return { kind: "withheld", message: outgoing.withheld };
    if (entry.copies > 0 && !outgoing.resendChanged) return CHANGED;
    if (missing === undefined) return;
    return { kind: "held", message: `Its sub-article ${idOfKey(missing)} is not on the target.` };
  }

  async #send(delivery: Delivery): Promise<Outcome> {
    const { outgoing, entry: before } = delivery;
    const { client, throttle } = this.#context;
    let objects: CarriedObject[] = [];
    let sentAt = 0;
    const release = await this.#recordIntent(delivery);
    for (let failures = 0, redirects = 0; ;) {
      let error: TargetError;
      try {
        let withheld: string | undefined;
        const id = await throttle.run("send", async () => {
          release();
          withheld = await this.#context.ledger.whyWithheld?.(outgoing);
          if (withheld !== undefined) return null;
          sentAt = Date.now();
          objects = outgoing.objects.filter(({ key }) => !this.#confirmedObjects.has(key));
          return client.intake(assemble(outgoing.body, objects));
        });
        if (withheld !== undefined) return { kind: "withheld", message: withheld };
        const made = outgoing.stub ? {} : { copies: before.copies + 1, graflyId: id };
        delivery.entry = { ...before, ...made, digest: outgoing.digest };
        this.#trust.noteConfirmed(outgoing);
        return this.#delivered(objects);
      } catch (thrown) {
        release();
        if (!(thrown instanceof TargetError) || thrown === throttle.stopped.reason) throw thrown;
        error = thrown;
      }
      if (error.failure === "refused") return { kind: "refused", message: error.message };
      if (!error.outcomeIsUnknown) continue;

      const known = await this.#lookAfterFailure(delivery, error, sentAt, objects);
      if (known) return known;
      if (error instanceof Redirected && ++redirects === MAX_REDIRECTS) {
        // Nobody can look a stub up, so its redirects do not show that the address is wrong.
        if (outgoing.stub) return { kind: "refused", message: error.message };
        throw new TargetError("misconfigured", error.message);
      }
      if (++failures === MAX_FAILURES) {
        return { kind: "refused", message: `Given up after ${MAX_FAILURES} tries. ${error.message}` };
      }
    }
  }

  /**
   * Commits the intent before the first send, so that a run after a crash knows to look the article up. A
   * stub needs no intent, because sending it twice does no harm.
   */
  async #recordIntent(delivery: Delivery): Promise<() => void> {
    const release = await this.#intents.take();
    try {
      this.#context.throttle.stopped.throwIfAborted();
      if (delivery.outgoing.stub) return release;
      delivery.hasIntent = true;
      await this.#context.ledger.write(delivery.outgoing, {
        ...delivery.entry,
        sendingDigest: delivery.outgoing.digest,
      });
      return release;
    } catch (error) {
      release();
      throw error;
    }
  }

  /**
   * Looks up an article after a send with an unknown outcome. Returns `undefined` if it is safe to send
   * again.
   */
  async #lookAfterFailure(
    delivery: Delivery,
    error: TargetError,
    sentAt: number,
    objects: CarriedObject[],
  ): Promise<Outcome | undefined> {
    const { outgoing, entry: before } = delivery;
    if (outgoing.stub) return;
    delivery.entry = { ...before, sendingDigest: outgoing.digest };
    // A target that answered has finished with the request, so only the grace time applies: its search may be
    // a little behind. A silent target may still be working on the request.
    const trustAbsenceAt = this.#trustAbsenceAt(Date.now(), error.failure === "silent" ? sentAt : 0);
    const answer = await this.#look(delivery, { trustAbsenceAt });
    if (answer.arrived === "unknown") return unsure(`${answer.why} ${error.message}`);
    if (!answer.arrived) await this.#context.ledger.noteDoubt(outgoing);
    delivery.entry = answer.arrived ? entryForFound(before, outgoing.digest, answer) : before;
    return answer.arrived ? this.#delivered(objects) : undefined;
  }

  /**
   * The time after which "not arrived" can be trusted. Both the grace time after the failure and the time-out
   * of the request must have passed, because the target may go on working after the connection is lost.
   */
  #trustAbsenceAt(lostAt: number, sentAt: number): number {
    const { graceSeconds, timeoutSeconds } = this.#context.client.assumptions;
    return Math.max(lostAt + graceSeconds * 1000, sentAt + timeoutSeconds * 1000);
  }

  #delivered(carried: CarriedObject[]): Outcome {
    const objects = carried.filter(({ key }) => !this.#confirmedObjects.has(key));
    for (const { key } of objects) this.#confirmedObjects.add(key);
    return { kind: "delivered", objects };
  }
}

const unsure = (why: string): Outcome => ({ kind: "unsure", message: why });

function entryForFound(
  before: LedgerEntry,
  digest: string,
  { copies, graflyId }: Sought["known"],
): LedgerEntry {
  return { ...before, digest, copies, graflyId, sendingDigest: null };
}
