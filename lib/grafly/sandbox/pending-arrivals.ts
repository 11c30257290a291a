/**
 * The documents that the sandbox has received but not yet stored. A look-up waits until they are stored.
 * Otherwise, on a busy machine, one could be stored after Galley's last look-up, and Galley would send it
 * twice.
 */
export class PendingArrivals {
  readonly #underWay = new Map<string, { stored: Promise<unknown>; skipNextLookUp: boolean }>();

  /**
   * The first look-up does not wait for a `late` document, because the time-out fault imitates a late
   * arrival.
   */
  async track(name: string, late: boolean, stored: Promise<void>): Promise<void> {
    const arrival = { stored: stored.catch(() => undefined), skipNextLookUp: late };
    this.#underWay.set(name, arrival);
    await arrival.stored;
    if (this.#underWay.get(name) === arrival) this.#underWay.delete(name);
    return stored;
  }

  async waitUntilStored(name: string): Promise<void> {
    const arrival = this.#underWay.get(name);
    if (arrival?.skipNextLookUp) arrival.skipNextLookUp = false;
    else await arrival?.stored;
  }
}
