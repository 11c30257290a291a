import { runJobs } from "@/test/jobs";
import { exportOf, idsOf, REDACTED, STUB, storyOf, witness } from "./exports";
import type { Document, Model, Row } from "./model";
import type { Step, StepOf } from "./steps";
import type { Target } from "./target";

/** Makes a request below `/api/v1`. */
export type Send = (method: string, path: string, body?: string) => Promise<Response>;

type At = { batch: number; story: number };

/**
 * Plays steps through Galley's HTTP API, as people would, and tells the model what they did. Galley may refuse
 * any step with a 4xx: that is one right way to keep a promise. Each step says whether it had an effect.
 */
export class Newsroom {
  readonly batches: string[] = [];
  readonly #fixes: number[] = [];
  /** The ids that a push was sending when it stopped, or left unsure. */
  readonly #inDoubt = new Set<string>();

  constructor(
    private readonly send: Send,
    private readonly model: Model,
    private readonly target: Target,
  ) {}

  async call(method: string, path: string, body?: object | string) {
    const response = await this.send(method, path, typeof body === "object" ? JSON.stringify(body) : body);
    const text = await response.text();
    if ([400, 401, 403].includes(response.status) || response.status >= 500)
      throw new Error(`${method} ${path} answered ${response.status}: ${text}`);
    if (!response.ok) return undefined;
    return path.endsWith(".csv") ? text : JSON.parse(text);
  }

  async play(step: Step): Promise<boolean> {
    const done = await (this.#steps[step.do] as (step: Step) => Promise<unknown>)(step);
    await this.#work();
    return Boolean(done);
  }

  /** Runs the jobs. A fault may stop the worker, and the push then waits until a lead asks for it again. */
  async #work() {
    const { signal } = this.target.worker;
    await runJobs({ signal }).catch(async (error) => {
      if (error !== signal.reason) throw error;
      this.target.worker = new AbortController();
      await this.#work();
    });
  }

  #post = (path: string, body: object = {}) => this.call("POST", path, body);
  #batch = (back: number, among = this.batches) => among.at(-1 - (back % among.length)) ?? "none";
  #signedBatch = (back: number) =>
    this.#batch(
      back,
      this.batches.filter((id) => this.model.signed.has(id)),
    );
  #rows = async (batch: string): Promise<Row[]> =>
    (await this.call("GET", `/documents?batch=${batch}&kind=any`))?.documents ?? [];
  #row = async ({ batch, story }: At) =>
    (await this.#rows(this.#batch(batch))).find(({ articleId }) => storyOf(articleId) === story);
  #decide = (row: Row, decision: string) =>
    this.#post(`/batches/${row.batchId}/decisions`, {
      decision,
      documentIds: [row.id],
      comment: "Court order",
    });

  /** The article as the desk shows that it will be sent, and its author's name. */
  async #read(row: Row): Promise<[Document, string]> {
    const { document, objects } = (await this.call("GET", `/documents/${row.id}`)).forms.outgoing;
    return [document, objects["author:desk"]?.name];
  }

  async #approvePending(batch: string) {
    const offered = (await this.#rows(batch)).filter(
      ({ kind, state, standing, blocked }) =>
        kind === "article" && state === "pending" && standing === "current" && !blocked,
    );
    if (offered.length === 0) return false;
    const seen = await Promise.all(offered.map((row) => this.#read(row)));
    const reply = await this.#post(`/batches/${batch}/decisions`, {
      decision: "approve",
      filter: { state: "pending" },
    });
    if (reply) for (const article of seen) this.model.approve(...article);
    return reply?.decided;
  }

  /** Lets a push run, and notes what it may have left in doubt. */
  async #follow(batch: string) {
    await this.#work();
    Object.assign(this.target, { faults: [], keyIsRevoked: false });
    const { push } = await this.call("GET", `/batches/${batch}/push`);
    const ids = push.status === "finished" ? await this.#unsure(batch) : (this.model.signed.get(batch) ?? []);
    if (push.status === "finished" && !push.pilot)
      for (const id of this.model.signed.get(batch) ?? []) this.#inDoubt.delete(id);
    for (const id of ids) this.#inDoubt.add(id);
    return true;
  }

  async #unsure(batch: string): Promise<string[]> {
    const page = await this.call("GET", `/batches/${batch}/push/problems`);
    const problems: { kind: string; articleId: string }[] = page?.problems ?? [];
    return problems.flatMap(({ kind, articleId }) => (kind === "unsure" ? articleId : []));
  }

  readonly #steps: { [Name in Step["do"]]: (step: StepOf<Name>) => Promise<unknown> } = {
    upload: async (step) => {
      const { id } = await this.call("POST", "/batches?name=export", exportOf(step));
      return !this.batches.includes(id) && this.batches.push(id);
    },
    fix: async ({ batch }) => {
      const reply = await this.#post("/safe-fixes", { batch: this.#batch(batch) });
      return reply?.fixId && this.#fixes.push(reply.fixId);
    },
    undo: async ({ nth }) => {
      const id = this.#fixes.at(-1 - (nth % this.#fixes.length));
      if (!id || !(await this.#post(`/fixes/${id}/undo`))) return false;
      this.model.redactions.delete(id);
      return true;
    },
    redact: async (step) => {
      const row = await this.#row(step);
      const blocks = row ? ((await this.#read(row))[0].content?.body ?? []) : [];
      const path = `/content/body/${blocks.findIndex(({ html }) => html.includes(witness(step.story)))}`;
      if (!row || path.endsWith("-1")) return false;
      const seen = (await this.call("GET", `/documents/${row.id}/draft?path=${path}`))?.draft;
      const reply =
        seen &&
        (await this.#post(`/documents/${row.id}/edits`, { path, seen, draft: { ...seen, html: REDACTED } }));
      if (!reply?.fixId) return false;
      this.model.redactions.set(reply.fixId, step.story);
      return this.#fixes.push(reply.fixId);
    },
    "see edits": async (step) => {
      const blocked = (await this.#rows(this.#batch(step.batch))).filter((row) => row.blocked);
      const path = `/documents/${blocked[step.story % blocked.length]?.id}/stranded-edits`;
      const edits: { fixId: number }[] = blocked.length > 0 ? (await this.call("GET", path)).edits : [];
      const fixIds = edits.map(({ fixId }) => fixId);
      if (fixIds.length === 0 || !(await this.#post(`${path}/seen`, { fixIds }))) return false;
      for (const id of fixIds) this.model.redactions.delete(id);
      return true;
    },
    object: async (step) => {
      const row = await this.#row(step);
      const reply = row && (await this.#decide(row, step.how));
      // "It is so already" must be true of the story too, and not only of the id that the person named.
      return (reply?.decided || reply?.unchanged) && this.model.objected.add(step.story);
    },
    "exclude stub": async ({ batch }) => {
      const row = (await this.#rows(this.#batch(batch))).find(({ articleId }) => articleId === STUB);
      return row && (await this.#decide(row, "exclude"))?.decided && this.model.ruledOut.add(STUB);
    },
    lift: async (step) => {
      const objected = (await this.#rows(this.#batch(step.batch))).filter(({ state }) =>
        /^(excl|chan)/.test(state),
      );
      const row = objected[step.story % objected.length];
      if (!row || !(await this.#decide(row, "lift"))?.decided) return false;
      this.model.lift(row.articleId);
      return true;
    },
    approve: async (step) => {
      const row = await this.#row(step);
      const seen = row && (await this.#read(row));
      if (!row || !seen || !(await this.#decide(row, "approve"))?.decided) return false;
      this.model.approve(...seen);
      this.model.lift(row.articleId);
      return true;
    },
    "approve pending": ({ batch }) => this.#approvePending(this.#batch(batch)),
    "answer twins": async ({ batch, answer }) => {
      let answered = false;
      for (const row of await this.#rows(this.#batch(batch))) {
        const rival = row.blocked && (await this.call("GET", `/documents/${row.id}/rival`))?.rival;
        const reply =
          rival && (await this.#post(`/batches/${row.batchId}/identity`, { answer, documentIds: [row.id] }));
        if (!reply?.answered) continue;
        const [kept, dropped] = answer === "use_this" ? [row, rival.document] : [rival.document, row];
        if (answer === "use_this") this.model.ruledOut.delete(kept.articleId);
        this.model.ruledOut.add(dropped.articleId);
        answered = true;
      }
      return answered;
    },
    withdraw: async ({ batch }) => {
      const id = this.#batch(batch);
      if (!(await this.#post(`/batches/${id}/withdraw`))) return false;
      this.model.signed.delete(id);
      return true;
    },
    sign: async ({ batch, approveFirst, partial }) => {
      const id = this.#batch(batch);
      if (approveFirst) await this.#approvePending(id);
      await this.#work();
      const sign = (part: boolean) =>
        this.#post(`/batches/${id}/approve`, { acceptOpenGaps: true, partial: part });
      const approved = (await this.#rows(id)).filter(({ state }) => state === "approved");
      if (!((!partial && (await sign(false))) || (await sign(true)))) return false;
      const ids = [...(this.model.signed.get(id) ?? []), ...approved.map(({ articleId }) => articleId)];
      return this.model.signed.set(id, new Set(ids));
    },
    "take back": async ({ batch, story }) => {
      const row = (await this.#rows(this.#signedBatch(batch))).find(
        ({ articleId }) => storyOf(articleId) === story,
      );
      if (!row || !(await this.#post(`/documents/${row.id}/take-back`))) return false;
      return this.model.signed.get(row.batchId)?.delete(row.articleId);
    },
    reopen: async ({ batch }) => {
      const id = this.#signedBatch(batch);
      return (await this.#post(`/batches/${id}/reopen`)) && this.model.signed.delete(id);
    },
    push: async ({ batch, faults, pilot }) => {
      const id = this.#signedBatch(batch);
      if (
        !(await this.#post(`/batches/${id}/push`, { pilot: pilot ? 1 : undefined, prove: faults.length > 1 }))
      )
        return false;
      this.target.faults = [...faults];
      // Pushes of other batches that were cut off go on too.
      for (const other of this.model.signed.keys())
        if (other !== id && (await this.call("GET", `/batches/${other}/push`)).push?.status === "running")
          for (const article of this.model.signed.get(other) ?? []) this.#inDoubt.add(article);
      return this.#follow(id);
    },
    cancel: ({ batch }) => this.#post(`/batches/${this.#signedBatch(batch)}/push/cancel`),
    stranger: async ({ story, type }) => {
      for (const externalId of idsOf(story)) {
        const graflyId = `stranger${++this.target.stored}`;
        this.target.held.push({
          graflyId,
          externalId,
          type,
          title: type === "post" ? "Something else" : `Title of story ${story}`,
        });
      }
      return true;
    },
    /** The lead looks in Graf.ly, and tells the truth. */
    "answer unsure": async ({ batch }) => {
      const id = this.#signedBatch(batch);
      const [articleId] = await this.#unsure(id);
      if (!articleId) return false;
      const copy = this.target.held.find(({ externalId, document }) => document && externalId === articleId);
      if (copy)
        return this.#post(`/batches/${id}/push/unsure/arrived`, { articleId, graflyId: copy.graflyId });
      return (
        (await this.#post(`/batches/${id}/push/unsure/absent`, { articleIds: [articleId] })) &&
        this.#follow(id)
      );
    },
    "lose and resend": async ({ batch, story }) => {
      const id = this.#signedBatch(batch);
      const own = this.target.held.filter(
        ({ externalId, document }) => document && this.model.signed.get(id)?.has(externalId),
      );
      const victim = own[story % own.length];
      if (!victim || !(await this.#post(`/batches/${id}/proof`))) return false;
      this.target.held.splice(this.target.held.indexOf(victim), 1);
      this.target.objects.delete(victim.document!.content!.hero.id);
      this.model.lost.add(victim.externalId);
      await this.#work();
      return (await this.#post(`/batches/${id}/proof/resend-missing`)) && this.#follow(id);
    },
  };

  /** Shows the model what editors see in review. */
  async showReview() {
    const redacted = [...this.model.redactions.values()];
    if (redacted.length + this.model.objected.size === 0) return;
    for (const row of (await this.call("GET", "/documents")).documents as Row[]) {
      this.model.judgeState(row);
      const isOpen = row.standing === "current" && !row.signed && ["pending", "approved"].includes(row.state);
      if (isOpen && !row.blocked && redacted.includes(storyOf(row.articleId)))
        this.model.judgeReview(row, (await this.#read(row))[0]);
    }
  }

  /** Shows the model what the lists and the Records CSV say is on the target. */
  async showRecords() {
    for (const batch of this.batches) {
      const csv: string = await this.call("GET", `/batches/${batch}/account.csv`);
      // No cell before the detail holds a comma.
      const [header = [], ...lines] = csv
        .trim()
        .split("\r\n")
        .map((line) => line.replaceAll('"', "").split(","));
      for (const row of await this.#rows(batch)) {
        const cell = (name: string) =>
          lines.find((line) => line[header.indexOf("id")] === row.articleId)?.[header.indexOf(name)] ??
          "no line";
        const record = { outcome: cell("outcome"), graflyId: cell("grafly_id") };
        this.model.judgeRecord(row, record, this.target.held, this.#inDoubt);
      }
    }
  }
}
