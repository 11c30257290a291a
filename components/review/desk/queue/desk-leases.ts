import { LEASE_SECONDS, type Holding } from "@/lib/api/team";

/** What a desk has, and how far its queue has come. */
export interface Held {
  open: number | null;
  after: number | undefined;
  deciding: number[];
}

export interface LeaseServer {
  /** Leases the first article beyond this one that no colleague has. */
  take(after?: number): Promise<number | null>;
  hold(held: Held & { next: number | undefined }): Promise<Holding>;
  leave(): Promise<unknown>;
}

/** Well within a lease, so that it cannot expire while the desk moves to the article. */
const TRUSTED_MS = (LEASE_SECONDS * 1000) / 2;

/** Makes a desk's calls about leases one at a time: an old call that arrived late would end a newer lease. */
export class DeskLeases {
  private calls: Promise<unknown> = Promise.resolve();
  private waiting: Promise<Holding | undefined> | undefined;
  private next: { id: number; after: number | undefined; until: number } | undefined;

  constructor(
    private readonly server: LeaseServer,
    private readonly held: () => Held,
  ) {}

  /** The article that comes next, if it is leased already. */
  ahead(): number | undefined {
    const { next } = this;
    return next && next.after === this.held().after && Date.now() < next.until ? next.id : undefined;
  }

  /** Sends what the desk has when its turn comes, so renewals that wait together share one call. */
  renew(): Promise<Holding | undefined> {
    return (this.waiting ??= this.inTurn(async () => {
      this.waiting = undefined;
      const [held, until] = [this.held(), Date.now() + TRUSTED_MS];
      if (held.open === null && held.deciding.length === 0) {
        this.next = undefined;
        return void (await this.server.leave());
      }
      const holding = await this.server.hold({ ...held, next: this.ahead() });
      // The last free article is given up at the next renewal, as a colleague may be waiting for it. Only the desk
      // can do that safely: the server cannot know whether the desk is moving to it.
      const { next, likely } = holding;
      this.next = next === null || likely.length === 1 ? undefined : { id: next, after: held.after, until };
      return holding;
    }));
  }

  /** `show` runs before the next renewal, which would otherwise free the article again. */
  take(show: (id: number | null) => void): Promise<void> {
    return this.inTurn(async () => show(await this.server.take(this.held().after)));
  }

  private inTurn<T>(call: () => Promise<T>): Promise<T> {
    const result = this.calls.then(call);
    this.calls = result.catch(() => undefined);
    return result;
  }
}
