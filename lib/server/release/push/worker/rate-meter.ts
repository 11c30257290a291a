const WINDOW_MS = 20_000;
const LEAST_MS = 1000;

/** A rate over the last twenty seconds, from a running count. */
export class RateMeter {
  readonly #readings: { at: number; count: number }[] = [];

  perSecond(count: number, at = Date.now()): number | null {
    this.#readings.push({ at, count });
    while (at - (this.#readings[1]?.at ?? at) >= WINDOW_MS) this.#readings.shift();
    const first = this.#readings[0];
    return first && at - first.at >= LEAST_MS ? ((count - first.count) * 1000) / (at - first.at) : null;
  }
}
