import { errorMessage } from "@/components/ui/error-message";
import type { DecisionKind } from "@/lib/api/decisions";
import type { QueuePlace } from "@/lib/api/desk";
import type { Recipient } from "@/lib/api/requests";

/** An article exactly as it was on screen. */
export interface Shown {
  id: number;
  title: string;
  digest: string;
  seenDecisionId: number | null;
  /** Who is asked, if the decision is a request for changes. */
  recipient?: Recipient;
}

export interface QueueServer {
  /** The next few ids that match the filter, in ascending order. */
  after(id: number): Promise<number[]>;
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
  /**
   * The ids of the queue that are known so far. A visited article stays here even if it no longer matches the
   * filter.
   */
  ids: readonly number[];
  furthest: number;
  position: (QueuePlace & { startId: number }) | null;
  /** What can be undone, oldest first. */
  acts: readonly Act[];
  undone: Act | null;
  /** Why the server refused, and the comment that went with the decision. */
  refusals: ReadonlyMap<number, { reason: string; comment?: string }>;
  /** Articles with a call under way. */
  busy: readonly number[];
}

const PREFETCHED = 3;

const startAt = (id: number, arrival: number): QueueState => ({
  id,
  phase: "reading",
  arrival,
  ids: [id],
  furthest: id,
  position: null,
  acts: [],
  undone: null,
  refusals: new Map(),
  busy: [],
});

/**
 * Moves an editor through the articles that match a filter. After a decision the next article shows at once,
 * and decisions are sent in the background, in order. If one is refused, its article is shown again.
 */
export class ReviewQueue {
  private state: QueueState;
  private readonly listeners = new Set<() => void>();
  private sending: Promise<unknown> = Promise.resolve();

  constructor(
    id: number,
    private readonly server: QueueServer,
  ) {
    this.state = startAt(id, 0);
  }

  readonly snapshot = (): QueueState => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Starts the queue at an article. If another article is on screen, the queue is reset. */
  start(id: number): void {
    if (id !== this.state.id) this.set({ ...startAt(id, this.state.arrival + 1), busy: this.state.busy });
    this.lookAhead().catch(ignore);
    this.server.position(id).then((position) => {
      if (this.state.ids.includes(id)) this.set({ position: { startId: id, ...position } });
    }, ignore);
  }

  skip(): void {
    if (this.state.phase === "reading" || this.state.phase === "failed") void this.advance(() => true);
  }

  async back(): Promise<void> {
    const { id, ids, phase, arrival } = this.state;
    if (phase !== "reading") return this.show(id);
    const known = ids.findLast((other) => other < id);
    if (known !== undefined) return this.show(known);
    const previous = (await this.server.before(id).catch(() => [])).at(-1);
    if (previous !== undefined && this.state.arrival === arrival) this.show(previous);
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

  private show(id: number): void {
    const { ids, furthest, arrival } = this.state;
    this.set({
      id,
      phase: "reading",
      arrival: arrival + 1,
      ids: ids.includes(id) ? ids : [...ids, id].sort((a, b) => a - b),
      furthest: Math.max(furthest, id),
    });
    this.lookAhead().catch(ignore);
  }

  /** Runs at every move, so that articles which a colleague has just decided leave the queue. */
  private async lookAhead(): Promise<void> {
    const from = this.state.furthest;
    const found = await this.server.after(from);
    if (this.state.furthest !== from) return;
    this.set({ ids: [...this.state.ids.filter((id) => id <= from), ...found] });
    for (const id of found.slice(0, PREFETCHED)) this.server.prefetch(id);
  }

  private async advance(wanted: (id: number) => boolean): Promise<void> {
    const next = (): number | undefined => this.state.ids.find((id) => id > this.state.id && wanted(id));
    if (next() === undefined) {
      const arrival = this.state.arrival + 1;
      this.set({ phase: "seeking", arrival });
      const error: unknown = await this.lookAhead().catch((failure: unknown) => failure);
      if (this.state.arrival !== arrival) return;
      if (error) return this.set({ phase: "failed", error });
    }
    const id = next();
    if (id === undefined) this.set({ phase: "ended" });
    else this.show(id);
  }

  private send(act: Act, comment: string | undefined, work: () => Promise<void>): void {
    this.set({ busy: [...this.state.busy, act.id] });
    this.sending = this.sending.then(work).catch((error: unknown) => this.refuse(act, error, comment));
    void this.sending.then(async () => {
      if (this.listeners.size === 0)
        this.server.answeredLate(act.title, this.state.refusals.get(act.id)?.reason);
      await this.server.refresh(act.id);
      this.set({ busy: this.state.busy.toSpliced(this.state.busy.indexOf(act.id), 1) });
    });
  }

  private refuse(act: Act, error: unknown, comment: string | undefined): void {
    const { id, phase, refusals, acts } = this.state;
    this.set({
      acts: acts.filter((other) => other !== act),
      undone: null,
      refusals: new Map(refusals).set(act.id, { reason: errorMessage(error), comment }),
    });
    // If several decisions are refused, show the earliest. The editor reaches the others by moving on.
    if (phase !== "reading" || !refusals.has(id) || act.id < id) this.show(act.id);
  }
}

/**
 * Loading ahead only saves time, so a failure is ignored. The next move tries again and reports any error.
 */
function ignore(): void {}
