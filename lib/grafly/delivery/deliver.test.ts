import { setImmediate as tick } from "node:timers/promises";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { DEFAULT_ASSUMPTIONS } from "@/lib/grafly/assumptions";
import type { GraflyClient } from "@/lib/grafly/client";
import { TargetError } from "@/lib/grafly/target-error";
import { Throttle } from "@/lib/grafly/throttle";
import { deliver } from "./deliver";
import type { LedgerEntry, Ledger, OutgoingDocument, Outcome } from "./types";

const Document = fc.record({
  stub: fc.nat(5).map((n) => n === 0),
  refused: fc.nat(7).map((n) => n === 0),
  needs: fc.uniqueArray(fc.nat(6), { maxLength: 3 }),
  embeds: fc.uniqueArray(fc.nat(30), { maxLength: 2 }),
});
const Mishap = fc.constantFrom(
  "none",
  "none",
  "busy",
  "failed",
  "failed-stored",
  "silent",
  "silent-stored",
  "crash",
  "crash-stored",
);
const Scenario = fc.record({
  documents: fc.array(Document, { minLength: 1, maxLength: 25, size: "max" }),
  mishaps: fc.array(fc.record({ mishap: Mishap, delay: fc.nat(4) }), { maxLength: 30, size: "max" }),
  concurrency: fc.integer({ min: 1, max: 6 }),
});
type Scenario = typeof Scenario extends fc.Arbitrary<infer Value> ? Value : never;

const EMPTY: LedgerEntry = { digest: null, copies: 0, graflyId: null, sendingDigest: null };

/** Runs a push against a ledger and a target in memory, starting again after each crash. */
async function simulate({ documents: drawn, mishaps, concurrency }: Scenario) {
  const documents = drawn.map((document, n) => ({
    ...document,
    id: `d${n}`,
    embeds: document.stub
      ? []
      : document.embeds.filter((other) => other < n && !drawn[other]!.stub).map((other) => `d${other}`),
  }));
  const script = [...mishaps];
  const target = { articles: [] as string[], objects: new Set<string>(), early: [] as string[], peak: 0 };
  const stored = {
    entries: new Map<string, LedgerEntry>(),
    objects: new Set<string>(),
    results: new Map<string, Outcome>(),
  };

  function land(text: string): void {
    const { id, objects } = JSON.parse(text) as { id: string; objects?: { authors: { id: string }[] } };
    const document = documents.find((each) => each.id === id)!;
    for (const author of objects?.authors ?? []) target.objects.add(author.id);
    const unseen =
      document.needs.some((n) => !target.objects.has(`w${n}`)) ||
      document.embeds.some((other) => !target.articles.includes(other));
    if (unseen) target.early.push(id);
    if (!document.stub) target.articles.push(id);
  }

  for (let crashed = true; crashed;) {
    crashed = false;
    let running = 0;
    const throttle = new Throttle({ concurrency, rate: null });
    const client = {
      assumptions: { ...DEFAULT_ASSUMPTIONS, graceSeconds: 0, timeoutSeconds: 0 },
      async intake(text: string) {
        const { mishap, delay } = script.shift() ?? { mishap: "none", delay: 0 };
        target.peak = Math.max(target.peak, ++running);
        for (let n = 0; n < delay; n++) await tick();
        running--;
        if (documents.find(({ id }) => id === JSON.parse(text).id)!.refused)
          throw new TargetError("refused", "No");
        if (mishap === "none" || mishap.endsWith("stored")) land(text);
        if (mishap === "none") return "id";
        if (!mishap.startsWith("crash")) throw new TargetError(mishap.split("-")[0] as "busy", mishap);
        crashed = true;
        throw new Error("crash");
      },
      async articles({ externalId }: { externalId: string }) {
        const articles = target.articles.filter((id) => id === externalId).map((id) => ({ id }));
        return { articles, total: articles.length };
      },
    } as unknown as GraflyClient;

    const writes: Promise<void>[] = [];
    const ledger: Ledger = {
      async *documents() {
        for (const [position, { id, stub, needs, embeds }] of documents.entries()) {
          if (stored.results.has(id)) continue;
          const objects = needs.map((n) => ({ key: `author:w${n}`, json: `{"id":"w${n}"}`, digest: "" }));
          const outgoing: OutgoingDocument = {
            ...{ position, documentId: position, key: id, stub, digest: "v1", body: `{"id":"${id}"}` },
            objects: objects.filter(({ key }) => !stored.objects.has(key)),
            awaits: embeds.filter((other) => !stored.entries.get(other)?.copies),
            entry: stored.entries.get(id) ?? EMPTY,
            resendChanged: false,
            resendUnsure: false,
          };
          yield [outgoing];
        }
      },
      write({ key }, entry, result) {
        const write = tick().then(() => {
          // What had not been committed by the crash is lost.
          if (crashed) throw new Error("crash");
          stored.entries.set(key, entry);
          if (result) stored.results.set(key, result);
          if (result?.kind === "delivered")
            for (const object of result.objects) stored.objects.add(object.key);
        });
        writes.push(write);
        return write;
      },
      externalId: async ({ key }) => key,
      confirmedArticles: async () => [],
      bodyOf: async () => null,
      noteDoubt: async () => undefined,
    };
    const delivering = deliver({ client, throttle, ledger, lookFirst: false, listsHidden: false });
    let done = false;
    void delivering.then(() => (done = true));
    while (!done) await vi.advanceTimersByTimeAsync(10_000);
    await Promise.allSettled(writes);
  }
  return { documents, target, results: stored.results };
}

test("whatever goes wrong, each article arrives once, after its sub-articles and with its objects", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  const property = fc.asyncProperty(Scenario, async (scenario) => {
    const { documents, target, results } = await simulate(scenario);
    expect(target.early).toEqual([]);
    expect(target.peak).toBeLessThanOrEqual(scenario.concurrency);

    const failed = new Set<string>();
    for (const { id, stub, refused, embeds } of documents) {
      const result = results.get(id)!;
      const held = embeds.some((other) => failed.has(other));
      const givenUp = result.kind === "refused" && result.message.startsWith("Given up");
      expect(result.kind).toBe(held ? "held" : refused || givenUp ? "refused" : "delivered");
      if (result.kind !== "delivered") failed.add(id);
      expect(target.articles.filter((other) => other === id)).toHaveLength(stub || failed.has(id) ? 0 : 1);
    }
  });
  await fc.assert(property, { seed: 20, numRuns: 150 }).finally(() => vi.useRealTimers());
});
