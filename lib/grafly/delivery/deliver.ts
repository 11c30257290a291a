import { Allowance } from "./allowance";
import { Courier, type Route } from "./courier";
import type { Parcel } from "./types";

/** How much is held in memory at once: this many documents, or fewer large ones. */
const WINDOW_UNITS = 1000;
const UNIT_BYTES = 64 * 1024;

/**
 * Delivers all that the ledger lacks, or as much as it can before the throttle stops.
 * A document waits only for its own sub-articles. Resolves once no request is under way.
 */
export async function deliver(route: Route): Promise<void> {
  const { ledger, throttle } = route;
  const courier = new Courier(route);
  const window = new Allowance(() => WINDOW_UNITS);
  const arrivals = new Map<string, Promise<boolean>>();

  function dispatch(parcel: Parcel): Promise<boolean> {
    // Taken now, so that a document can wait only for those before it.
    const awaited = parcel.awaits.map((key) => ({ key, arrival: arrivals.get(key) }));
    return courier.carry(parcel, async () => {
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
    for await (const parcels of ledger.parcels()) {
      for (const parcel of parcels) {
        const release = await window.take(Math.ceil(parcel.body.length / UNIT_BYTES));
        throttle.stopped.throwIfAborted();
        arrivals.set(parcel.key, dispatch(parcel).catch(halt).finally(release));
      }
    }
  } catch (error) {
    halt(error);
  }
  await Promise.all(arrivals.values());
}
