import { errorMessage } from "@/components/ui/error-message";
import type { DecisionKind } from "@/lib/api/decisions";
import type { QueuePlace } from "@/lib/api/desk";
import type { Recipient } from "@/lib/api/requests";
import { DeskLeases, type LeaseServer } from "./desk-leases";

/** An article exactly as it was on screen. */
export interface Shown {
  id: number;
  title: string;
  digest: string;
  seenDecisionId: number | null;
  /** Who is asked, if the decision is a request for changes. */
  recipient?: Recipient;
}

export interface QueueServer extends LeaseServer {
  before(id: number): Promise<number[]>;
  position(id: number): Promise<QueuePlace>;
  /** Answers with the decision's id. */
  decide(shown: Shown, decision: DecisionKind, comment?: string): Promise<number>;
  undoDecision(decisionId: number): Promise<unknown>;
  undoFix(fixId: number): Promise<unknown>;
  prefetch(id: number): void;
  /** Fetches an article again after it has changed. Never rejects. */
  refresh(id: number): Promise<void>;
  /**
   * Called when an answer arrives after the editor has left the desk, where a refusal can no longer be shown.
   */
  answeredLate(title: string, refusal: string | undefined): void;
}

export interface Act {
  id: number;
  title: string;
  kind: DecisionKind | "edit";
  /** The id of the decision or fix, once the server has answered. */
  receipt?: number;
}

export interface QueueState {
  /** The article on screen, or the last one that was. */
  id: number;
  phase: "reading" | "seeking" | "ended" | "failed";
  error?: unknown;
  /** The number of moves so far. It tells a second visit to an article from the first. */
  arrival: number;
  /** The articles that were shown, in the queue's order, even if they no longer match the filter. */
  ids: readonly number[];
  /** The colleagues who have the same article open. */
  readers: readonly string[];
  position: (QueuePlace & { startId: number }) | null;
  /** What can be undone, oldest first. */
  acts: readonly Act[];
  undone: Act | null;
  /** Why the server refused, and the comment that went with the decision. */
  refusals: ReadonlyMap<number, { reason: string; comment?: string }>;
  /** Articles with a call under way. */
  busy: readonly number[];
}

/** After this long the editor has begun to read, and the article must not be taken away. */
const ARRIVING_MS = 1000;

const startAt = (id: number, arrival: number): QueueState => ({
  id,
  phase: "reading",
  arrival,
  ids: [id],
  readers: [],
  position: null,
  acts: [],
  undone: null,
  refusals: new Map(),
  busy: [],
});

/**
 * Moves an editor through the articles that match a filter. After a decision the next article shows at once,
 * and decisions are sent in the background, in order. If one is refused, its article is shown again.
 * A new article is shown only once it is leased, so two editors never come to the same one.
 */
export class ReviewQueue {
  private state: QueueState;
  private readonly listeners = new Set<() => void>();
  private sending: Promise<unknown> = Promise.resolve();
  private readonly leases: DeskLeases;
  private active = false;
  /** Until this time, the queue moves on by itself if a colleague turns out to have the article open. */
  private yieldsUntil = 0;

  constructor(
    id: number,
    private readonly server: QueueServer,
  ) {
    this.state = startAt(id, 0);
    this.leases = new DeskLeases(server, () => {
      const { id, ids, phase, busy } = this.state;
      return { open: this.active && phase !== "ended" ? id : null, after: ids.at(-1), deciding: [...busy] };
    });
  }

  readonly snapshot = (): QueueState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Starts the queue at an article. If another article is on screen, the queue is reset. */
  start(id: number): void {
    if (id !== this.state.id) this.set({ ...startAt(id, this.state.arrival + 1), busy: this.state.busy });
    this.active = true;
    this.yieldsUntil = 0;
    this.renew();
    this.server.position(id).then((position) => {
      if (this.state.ids.includes(id)) this.set({ position: { startId: id, ...position } });
    }, ignore);
  }

  /** Frees the desk's articles. One whose decision is still on its way is freed when that has arrived. */
  stop(): void {
    this.active = false;
    this.renew();
  }

  /** Tells the server what the desk has open, and learns what comes next. */
  renew(): void {
    const { arrival } = this.state;
    this.leases.renew().then((holding) => {
      if (!holding || this.state.arrival !== arrival) return;
      for (const id of new Set([holding.next ?? [], holding.likely].flat())) this.server.prefetch(id);
      if (holding.readers.length > 0 && Date.now() < this.yieldsUntil) this.skip();
      else this.set({ readers: holding.readers });
    }, ignore);
  }

  skip(): void {
    if (this.state.phase === "reading" || this.state.phase === "failed") void this.advance(() => true);
  }

  async back(): Promise<void> {
    const { id, ids, phase, arrival } = this.state;
    if (phase !== "reading") return this.show(id);
    const known = ids[ids.indexOf(id) - 1];
    if (known !== undefined) return this.show(known);
    const previous = (await this.server.before(id).catch(() => [])).at(-1);
    if (previous === undefined || this.state.arrival !== arrival) return;
    this.set({ ids: [previous, ...ids] });
    this.show(previous);
  }

  decide(shown: Shown, kind: DecisionKind, comment?: string): void {
    const { id, title } = shown;
    if (this.state.busy.includes(id)) return;
    const act: Act = { id, title, kind };
    const refusals = new Map(this.state.refusals);
    refusals.delete(id);
    this.set({ acts: [...this.state.acts, act], undone: null, refusals });
    this.send(act, comment, async () => {
      act.receipt = await this.server.decide(shown, kind, comment);
    });
    // An article whose objection was lifted still needs a decision.
    if (kind === "lift" || id !== this.state.id || this.state.phase !== "reading") return;
    void this.advance((next) => !this.state.acts.some((other) => other.id === next && other.kind !== "edit"));
  }

  /** Notes an edit that has been saved, so that it is undone like a decision. */
  edited(id: number, title: string, fixId: number): void {
    this.set({ acts: [...this.state.acts, { id, title, kind: "edit", receipt: fixId }], undone: null });
  }

  undo(): void {
    const act = this.state.acts.at(-1);
    if (!act) return;
    this.set({ acts: this.state.acts.slice(0, -1), undone: act });
    this.show(act.id);
    this.send(act, undefined, async () => {
      if (act.receipt === undefined) return;
      await (act.kind === "edit" ? this.server.undoFix(act.receipt) : this.server.undoDecision(act.receipt));
    });
  }

  private set(changes: Partial<QueueState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }

  private show(id: number, onward = false): void {
    const { ids, arrival } = this.state;
    this.yieldsUntil = onward ? Date.now() + ARRIVING_MS : 0;
    this.set({
      id,
      phase: "reading",
      arrival: arrival + 1,
      ids: ids.includes(id) ? ids : [...ids, id],
      readers: [],
    });
    this.renew();
  }

  private async advance(wanted: (id: number) => boolean): Promise<void> {
    const { id, ids } = this.state;
    const known = ids.slice(ids.indexOf(id) + 1).find(wanted) ?? this.leases.ahead();
    if (known !== undefined) return this.show(known, true);
    const arrival = this.state.arrival + 1;
    this.set({ phase: "seeking", arrival });
    try {
      await this.leases.take((next) => {
        if (this.state.arrival !== arrival) return;
        if (next !== null) return this.show(next, true);
        this.set({ phase: "ended" });
        this.renew();
      });
    } catch (error) {
      if (this.state.arrival === arrival) this.set({ phase: "failed", error });
    }
  }

  private send(act: Act, comment: string | undefined, work: () => Promise<void>): void {
    this.set({ busy: [...this.state.busy, act.id] });
    this.sending = this.sending.then(work).catch((error: unknown) => this.refuse(act, error, comment));
    void this.sending.then(async () => {
      if (this.listeners.size === 0)
        this.server.answeredLate(act.title, this.state.refusals.get(act.id)?.reason);
      await this.server.refresh(act.id);
      this.set({ busy: this.state.busy.toSpliced(this.state.busy.indexOf(act.id), 1) });
      this.renew();
    });
  }

  private refuse(act: Act, error: unknown, comment: string | undefined): void {
    const { id, ids, phase, refusals, acts } = this.state;
    this.set({
      acts: acts.filter((other) => other !== act),
      undone: null,
      refusals: new Map(refusals).set(act.id, { reason: errorMessage(error), comment }),
    });
    // If several decisions are refused, show the earliest. The editor reaches the others by moving on.
    if (phase !== "reading" || !refusals.has(id) || ids.indexOf(act.id) < ids.indexOf(id)) this.show(act.id);
  }
}

/** A failed renewal or count stops nobody from reading. The next move tries again, and reports any error. */
function ignore(): void {}
