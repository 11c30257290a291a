/** A semaphore whose holders may take several units, served in order. */
export class Semaphore {
  #used = 0;
  readonly #waiting: { units: number; grant(): void }[] = [];

  constructor(private readonly limit: () => number) {}

  /** Resolves to the function that gives the units back; calling that again does nothing. */
  async take(units = 1): Promise<() => void> {
    await new Promise<void>((grant) => {
      this.#waiting.push({ units, grant });
      this.#serve();
    });
    let held = units;
    return () => {
      this.#used -= held;
      held = 0;
      this.#serve();
    };
  }

  #serve(): void {
    for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
      if (this.#used > 0 && this.#used + next.units > this.limit()) return;
      this.#used += next.units;
      this.#waiting.shift();
      next.grant();
    }
  }
}
