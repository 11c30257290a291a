import { setImmediate as settle } from "node:timers/promises";
import { expect, it, onTestFinished, vi } from "vitest";
import { ReviewQueue, type QueueServer } from "./review-queue";

/** A queue over the pending articles among 1 to 5, whose decisions are answered when `answer` is called. */
async function start(id = 1, refused: number[] = []) {
  const pending = new Set([1, 2, 3, 4, 5]);
  const log: string[] = [];
  const prefetched = new Set<number>();
  let answer = (): void => {};
  const answered = new Promise<void>((resolve) => (answer = resolve));
  const colleague = new Set<number>();
  const desk = { holds: [] as number[], leasesAhead: true };
  const free = (from = 0) => [...pending].filter((other) => other > from && !colleague.has(other));
  const server: QueueServer = {
    take: async (from) => free(from)[0] ?? null,
    async hold({ open, after, deciding }) {
      const next = (desk.leasesAhead && open !== null && free(after)[0]) || null;
      desk.holds = [...new Set([deciding, open ?? [], next ?? []].flat())];
      return { readers: colleague.has(open!) ? ["Omar"] : [], next, likely: free(after).slice(0, 3) };
    },
    leave: async () => void (desk.holds = []),
    before: async (from) => [...pending].filter((other) => other < from).sort(),
    position: async () => ({ before: 0, beforeIsExact: true, total: 5, totalIsExact: true }),
    async decide(shown, decision) {
      await answered;
      if (refused.includes(shown.id)) throw new Error(`No to ${shown.id}`);
      pending.delete(shown.id);
      log.push(`${decision} ${shown.id}`);
      return shown.id * 10;
    },
    undoDecision: async (decisionId) => log.push(`undo ${decisionId}`),
    undoFix: async (fixId) => log.push(`undo fix ${fixId}`),
    prefetch: (next) => void prefetched.add(next),
    refresh: async () => {},
    answeredLate: (_title, refusal) => void log.push(`late: ${refusal}`),
  };
  const queue = new ReviewQueue(id, server);
  const leave = queue.subscribe(() => {});
  queue.start(id);
  await settle();
  const approve = (): void =>
    queue.decide({ id: queue.snapshot().id, title: "", digest: "", seenDecisionId: null }, "approve");
  const flush = (): Promise<void> => (answer(), settle());
  return { queue, server, pending, log, prefetched, approve, flush, leave, colleague, desk };
}

it("moves on before the server has answered, to an article that was fetched ahead", async () => {
  const { queue, approve, flush, log, prefetched } = await start();
  expect([...prefetched]).toEqual([2, 3, 4]);
  approve();
  expect(queue.snapshot().id).toBe(2);
  await settle();
  approve();
  expect(queue.snapshot()).toMatchObject({ id: 3, busy: [1, 2] });
  await flush();
  expect(log).toEqual(["approve 1", "approve 2"]);
  expect(queue.snapshot().busy).toEqual([]);
});

it("undoes a decision that is still on its way, and then an edit", async () => {
  const { queue, approve, flush, log } = await start();
  queue.edited(1, "", 7);
  approve();
  queue.undo();
  queue.undo();
  await flush();
  expect(log).toEqual(["approve 1", "undo 10", "undo fix 7"]);
  expect(queue.snapshot()).toMatchObject({ id: 1, acts: [] });
});

it("brings back the earliest refused article, then leads to the next, past those that held", async () => {
  const { queue, approve, flush } = await start(1, [1, 3]);
  for (let count = 0; count < 3; count++) await settle(approve());
  await flush();
  expect(queue.snapshot().id).toBe(1);
  expect(queue.snapshot().refusals.get(1)?.reason).toBe("No to 1");
  approve();
  expect(queue.snapshot().id).toBe(3);
});

it("tells of a refusal that comes after the editor has left", async () => {
  const { approve, leave, flush, log } = await start(1, [1]);
  approve();
  leave();
  await flush();
  expect(log).toEqual(["late: No to 1"]);
});

it("goes back to what has left the filter, and to what lies before the start", async () => {
  const { queue, approve, flush } = await start(3);
  approve();
  await flush();
  await queue.back();
  expect(queue.snapshot().id).toBe(3);
  await queue.back();
  expect(queue.snapshot().id).toBe(2);
});

it("drops what a colleague has decided, ends, and returns from the end", async () => {
  const { queue, pending } = await start(3);
  pending.delete(5);
  queue.skip();
  await settle();
  queue.skip();
  await settle();
  expect(queue.snapshot()).toMatchObject({ id: 4, phase: "ended" });
  await queue.back();
  expect(queue.snapshot()).toMatchObject({ id: 4, phase: "reading" });
});

it("does not mistake a failed list for the end", async () => {
  const { queue, server } = await start(5);
  server.take = () => Promise.reject(new Error("Down"));
  queue.skip();
  await settle();
  expect(queue.snapshot().phase).toBe("failed");
});

it("shows no article that it has not leased, and keeps one until its decision has arrived", async () => {
  const { queue, approve, flush, colleague, desk, prefetched } = await start();
  desk.leasesAhead = false;
  await settle(queue.renew());
  colleague.add(2);
  expect(prefetched).toContain(2);
  approve();
  expect(queue.snapshot().phase).toBe("seeking");
  await settle();
  expect([queue.snapshot().ids, desk.holds]).toEqual([
    [1, 3],
    [1, 3],
  ]);
  await settle(queue.stop());
  expect(desk.holds).toEqual([1]);
  await flush();
  expect(desk.holds).toEqual([]);
});

it("gives up the last free article, which it had leased ahead", async () => {
  const { queue, pending, server } = await start();
  const hold = vi.spyOn(server, "hold");
  for (const id of [3, 4, 5]) pending.delete(id);
  await settle(queue.renew());
  await settle(queue.renew());
  expect(hold.mock.calls.map(([{ next }]) => next)).toEqual([2, undefined]);
});

it("does not trust an old lease, as after a computer has slept", async () => {
  const { queue, colleague } = await start();
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 100_000);
  onTestFinished(() => clock.mockRestore());
  colleague.add(2);
  await settle(queue.skip());
  expect(queue.snapshot().ids).toEqual([1, 3]);
});

it("gives way to a colleague who opened the next article by its link, but goes back there when asked", async () => {
  const { queue, colleague } = await start();
  colleague.add(2);
  await settle(queue.skip());
  expect(queue.snapshot()).toMatchObject({ id: 3, readers: [] });
  await settle(await queue.back());
  expect(queue.snapshot()).toMatchObject({ id: 2, readers: ["Omar"] });
});
