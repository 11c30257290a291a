/**
 * The documents that the sandbox has taken but not yet stored. A look-up waits for them, so that however busy
 * the machine is, none lands after Galley has been told for the last time that it is not there.
 */
export class PendingArrivals {
  readonly #underWay = new Map<string, { landed: Promise<unknown>; missed: boolean }>();

  /** A `late` document is missed by the first look-up, which is the point of that fault. */
  async track(name: string, late: boolean, landed: Promise<void>): Promise<void> {
    const landing = { landed: landed.catch(() => undefined), missed: late };
    this.#underWay.set(name, landing);
    await landing.landed;
    if (this.#underWay.get(name) === landing) this.#underWay.delete(name);
    return landed;
  }

  async awaitLanding(name: string): Promise<void> {
    const landing = this.#underWay.get(name);
    if (landing?.missed) landing.missed = false;
    else await landing?.landed;
  }
}
