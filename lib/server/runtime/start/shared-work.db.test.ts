import { hash } from "node:crypto";
import { afterAll, expect, it } from "vitest";
import { uploadBatch } from "@/lib/api/batches";
import { applyFix } from "@/lib/api/fixes";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { bulkTransaction, type Sql } from "@/lib/server/platform/db/bulk";
import { db } from "@/lib/server/platform/db/client";
import { batchOf, causesOf, decide, exportOf, lead, picture, sign, story } from "@/test/archive";
import { bytesOf } from "@/test/client";
import { startGalleyWorker, type GalleyProcess } from "@/test/galley-process";

const workers = new Map<string, GalleyProcess>();
afterAll(() => Promise.all([...workers.values()].map((each) => each.stop())));

const PATIENT = { timeout: 120_000, interval: 100 };
let started = 0;

async function fillUpToThree() {
  const names = Array.from({ length: 3 - workers.size }, () => `worker ${++started}`);
  const start = async (name: string) =>
    workers.set(name, await startGalleyWorker({ DATABASE_URL: process.env.DATABASE_URL, PGAPPNAME: name }));
  await Promise.all(names.map(start));
}

/** The workers that have claimed a page, from the earliest page on. */
async function claimants(work: string) {
  const rows = await db().$queryRaw<{ name: string }[]>`
    SELECT application_name AS name FROM pg_locks l JOIN pg_stat_activity USING (pid)
    WHERE locktype = 'advisory' AND granted AND mode = 'ExclusiveLock' AND datname = current_database()
      AND classid = hashtext(${`galley.pages ${work}`})::oid GROUP BY 1 ORDER BY min(objid)`;
  return rows.map(({ name }) => name).filter((name) => workers.has(name));
}

/** Keeps every page from being stored until each worker has one. It then kills the one that the others wait for. */
function killOneAtWork(hold: (tx: Sql) => Promise<unknown>, begin: () => Promise<string>) {
  return bulkTransaction(async (tx) => {
    await hold(tx);
    const work = await begin();
    await expect.poll(() => claimants(work), PATIENT).toHaveLength(3);
    const [first] = await claimants(work);
    await workers.get(first!)!.stop("SIGKILL");
    workers.delete(first!);
  });
}

it(
  "reads, checks again and signs on three workers, and loses nothing when one is killed",
  { timeout: 600_000 },
  async () => {
    // Each article is dated in milliseconds, and uses a picture of an earlier page or a later one.
    const count = 4400;
    const articles = Array.from({ length: count }, (_, n) => ({
      ...story(`a${n}`, { hero: `p${n % 7}`, media: n % 700 === 0 ? [picture(`p${n / 700}`)] : undefined }),
      metadata: { published: (1_500_000_000 + n * 86_400 * 0.25) * 1000 },
    }));
    let id = "";
    const settled = () =>
      expect.poll(() => batchOf(id), PATIENT).toMatchObject({ status: "in_review", rechecking: 0 });

    await fillUpToThree();
    await killOneAtWork(lockChecking, async () => {
      ({ id } = await lead(uploadBatch, { query: {} }, bytesOf(articles)));
      return `read ${id}`;
    });
    await Promise.all([fillUpToThree(), settled()]);
    expect((await batchOf(id)).counts).toMatchObject({ documents: count, blocked: count });
    expect((await causesOf(id)).map(({ key }) => key)).not.toContainEqual(expect.stringContaining("missing"));

    const [cause] = await db().finding.findMany({ where: { level: "error" }, take: 1 });
    await killOneAtWork(
      (tx) => tx.$executeRaw`LOCK finding IN SHARE MODE`,
      async () => {
        await lead(applyFix, { body: { cause: cause!.cause, kind: cause!.fixKinds[0]!, batch: id } });
        return "recheck";
      },
    );
    await Promise.all([fillUpToThree(), settled()]);
    expect((await batchOf(id)).counts).toMatchObject({ blocked: 0 });

    await decide(id, "approve");
    let signing: ReturnType<typeof sign> | undefined;
    await killOneAtWork(
      (tx) => tx.$executeRaw`LOCK signed_object IN SHARE MODE`,
      async () => {
        signing = sign(id, true);
        return "sign 1";
      },
    );
    const { digest } = await signing!;
    const exported = await exportOf(id);
    const lines = exported
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(digest).toBe(hash("sha256", exported));
    expect(lines.map(({ id, metadata }) => [id, metadata.published])).toEqual(
      articles.map(({ id, metadata }) => [id, metadata.published / 1000]),
    );
    expect(lines.flatMap(({ objects }) => objects?.media ?? [])).toHaveLength(7);
  },
);
