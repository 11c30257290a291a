import { beforeEach, expect, onTestFinished, test } from "vitest";
import { db, pool } from "@/lib/server/platform/db/client";
import { Faults } from "@/lib/grafly/sandbox/faults";
import { startSandbox } from "@/lib/grafly/sandbox/start-sandbox";
import { batchOf } from "@/test/archive";
import { useFreshDatabase } from "@/test/database";
import { serveGalley, startGalleyWorker, type GalleyProcess } from "@/test/galley-process";
import { interlinked } from "@/test/interlinked";
import { runJobs } from "@/test/jobs";
import { API_KEY, mockGrafly } from "@/test/mock-grafly";
import { askPush, IMPATIENT, proofOf, pushOf, signedBatchOf, useAsDefault } from "@/test/pushing";

beforeEach(useFreshDatabase);

const LONG = { timeout: 280_000 };

async function started<Process extends GalleyProcess>(starting: Promise<Process>): Promise<Process> {
  const galley = await starting;
  onTestFinished(async () => void (await galley.stop("SIGKILL")));
  return galley;
}

const pushing = async (id: string) => (await batchOf(id)).status === "pushing";

test(
  "2,000 interlinked documents arrive once each and in order, through faults and a killed worker",
  { timeout: 300_000 },
  async () => {
    const faults = Faults.parse({
      seed: 5,
      busy: 0.01,
      error: 0.02,
      timeout: 0.01,
      lostReply: 0.02,
      retryAfterSeconds: 0.1,
    });
    let [requests, duringKill] = [0, Promise.resolve()];
    let atKill: { arrived: number; inDoubt: number } | undefined;
    async function kill(): Promise<void> {
      await first.stop("SIGKILL");
      const inDoubt = await db().delivery.count({ where: { sendingDigest: { not: null } } });
      atKill = { arrived: await db().sandboxDocument.count(), inDoubt };
    }
    const sandbox = await startSandbox({
      query: (text, values) => pool().query(text, values),
      apiKey: API_KEY,
      // A request sets off the kill and waits for it, so that it falls midway on a machine of any speed.
      async behaviour() {
        if (++requests === 1000) duringKill = kill();
        await duringKill;
        return { faults };
      },
    });
    onTestFinished(() => sandbox.close());
    await useAsDefault(sandbox.origin, { timeoutSeconds: 1, graceSeconds: 0.5 });
    const documents = interlinked(2000);
    const id = await signedBatchOf(documents);
    await runJobs();

    const env = { DATABASE_URL: process.env.DATABASE_URL };
    const first = await started(startGalleyWorker(env));
    // It crawls until the second worker has started, which is called to the same push and must stand by.
    await Promise.all([askPush(id, { rate: 2 }), askPush(id, { rate: 2 })]);
    await expect.poll(() => db().sandboxDocument.count(), LONG).toBeGreaterThan(0);
    await started(startGalleyWorker(env));
    await askPush(id, { rate: null });
    await expect.poll(() => pushing(id), LONG).toBe(false);

    expect(atKill!.arrived).toBeLessThan(1100);
    expect(atKill!.inDoubt).toBeGreaterThan(0);
    expect(await batchOf(id)).toMatchObject({ status: "pushed", counts: { pushed: 2000, failed: 0 } });
    for (const count of Object.values(sandbox.injected)) expect(count).toBeGreaterThan(5);

    const rows = await db().sandboxDocument.findMany({ orderBy: { position: "asc" } });
    const arrivals = rows.map(({ text }) => JSON.parse(text));
    const articleIds = arrivals.filter(({ content }) => content).map((article) => article.id);
    expect(new Set(arrivals.map((each) => each.id))).toEqual(new Set(documents.map((each) => each.id)));
    expect(articleIds).toHaveLength(1960);

    const seen = new Set<string>();
    const early: string[] = [];
    for (const { id, content, metadata, objects: { authors = [], media = [] } = {} } of arrivals) {
      for (const object of [...authors, ...media]) seen.add(object.id);
      const used = [
        ...(content ? [content.hero.id, metadata.authors[0].id] : []),
        ...(content?.body.flatMap((block: { article?: { id: string } }) => block.article?.id ?? []) ?? []),
        ...authors.map((author: { photo: string }) => author.photo),
        ...media.flatMap((medium: { author_ids: string[] }) => medium.author_ids),
      ];
      early.push(...used.filter((other) => !seen.has(other)));
      seen.add(id);
    }
    expect(early).toEqual([]);

    await expect.poll(async () => (await proofOf(id)).status, LONG).toBe("finished");
    expect(await proofOf(id)).toMatchObject({ arrived: 1960, missing: 0, duplicated: 0, different: 0 });
  },
);

test("after the whole server is killed and started again, the push goes on by itself", async () => {
  let killed = false;
  // Past the hundredth, documents land but their replies never come, so the kill finds some in doubt.
  const grafly = await mockGrafly((_, document, land) => {
    if (!document || killed || grafly.received.length < 100) return;
    land();
    return true;
  });
  const env = {
    DATABASE_URL: process.env.DATABASE_URL,
    GRAFLY_URL: grafly.origin,
    GRAFLY_ENTITY_ID: "paper",
    GRAFLY_API_KEY: API_KEY,
  };
  const documents = interlinked(400);
  const id = await signedBatchOf(documents);
  // The environment names the same target, which keeps these assumptions.
  await useAsDefault(grafly.origin, IMPATIENT);
  const server = await started(serveGalley(env, [], { ownGroup: true }));
  await askPush(id, { prove: false });
  await expect.poll(() => grafly.received.length).toBeGreaterThan(104);
  // The whole group, or the worker would notice its parent's death and stop in good order.
  process.kill(-server.pid, "SIGKILL");
  await server.ended;
  expect(await db().delivery.count({ where: { sendingDigest: { not: null } } })).toBeGreaterThan(0);
  killed = true;

  const before = grafly.received.length;
  await started(serveGalley(env));
  await expect.poll(() => grafly.received.length, { timeout: 30_000 }).toBeGreaterThan(before + 10);
  await expect.poll(() => pushing(id)).toBe(false);

  expect(await pushOf(id)).toMatchObject({ status: "finished", delivered: 400, failed: 0 });
  const articles = documents.filter((document) => "content" in document).map((article) => article.id);
  expect(grafly.articles.map(({ externalId }) => externalId).sort()).toEqual(articles.sort());
});
