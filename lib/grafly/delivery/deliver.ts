import { Semaphore } from "./semaphore";
import { Sender, type DeliveryContext } from "./sender";
import type { OutgoingDocument } from "./types";

/** How much is held in memory at once: this many documents, or fewer large ones. */
const WINDOW_UNITS = 1000;
const UNIT_BYTES = 64 * 1024;

/**
 * Delivers all that the ledger lacks, or as much as it can before the throttle stops.
 * A document waits only for its own sub-articles. Resolves once no request is under way.
 */
export async function deliver(context: DeliveryContext): Promise<void> {
  const { ledger, throttle } = context;
  const sender = new Sender(context);
  const window = new Semaphore(() => WINDOW_UNITS);
  const arrivals = new Map<string, Promise<boolean>>();

  function dispatch(outgoing: OutgoingDocument): Promise<boolean> {
    // Read before this document is added to `arrivals`. It can then wait only for earlier documents, so two
    // documents never wait for each other.
    const awaited = outgoing.awaits.map((key) => ({ key, arrival: arrivals.get(key) }));
    return sender.deliver(outgoing, async () => {
      for (const { key, arrival } of awaited) {
        if (await arrival) continue;
        throttle.stopped.throwIfAborted();
        return key;
      }
    });
  }

  const halt = (error: unknown): false => {
    throttle.stop(error);
    return false;
  };

  try {
    for await (const documents of ledger.documents()) {
      for (const outgoing of documents) {
        const release = await window.take(Math.ceil(outgoing.body.length / UNIT_BYTES));
        throttle.stopped.throwIfAborted();
        arrivals.set(outgoing.key, dispatch(outgoing).catch(halt).finally(release));
      }
    }
  } catch (error) {
    halt(error);
  }
  await Promise.all(arrivals.values());
}
