import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { signBatch } from "@/lib/api/signing";
import { readSource } from "@/lib/core/format/reader/read-source";
import { fileSource } from "@/lib/core/format/reader/sources";
import { parentOf } from "@/lib/server/platform/base/processes";
import { withConnection } from "@/lib/server/platform/db/connect";
import { openEmbedded } from "@/lib/server/platform/db/embedded/open-embedded";
import type { Bench, Row } from "@/scripts/bench/bench";
import { decideAll } from "@/scripts/bench/decide-all";
import { fixAll, writeFixableArchive } from "@/scripts/bench/fix-all";
import { startEmptyGalley, type Galley } from "@/scripts/bench/galley";
import { indexed, loadBatch } from "@/scripts/bench/load-batch";
import { number, seconds } from "@/scripts/bench/measure";
import { processorTime, withChildren } from "@/scripts/bench/processor-time";
import { countExported } from "./whole";

const SAMPLE_MS = 20;

/** Work can be shared while some worker has claimed a page, unless a transaction has the checking lock to itself. */
const CAN_BE_SHARED = `
  SELECT coalesce(bool_or(objsubid = 2) AND NOT bool_or(objsubid = 1 AND objid = hashtext('galley.checking')::oid), false) AS shared
  FROM pg_locks WHERE locktype = 'advisory' AND granted AND mode = 'ExclusiveLock'`;

interface Spent {
  all: number;
  serial: number;
}

/** Adds up the processor time of Galley and Postgres during `work`, by what they were doing at each moment. */
async function watch(client: pg.Client, { pid }: Galley, work: () => Promise<unknown>): Promise<Spent> {
  const own = (await client.query<{ pid: number }>("SELECT pg_backend_pid() AS pid")).rows[0]?.pid ?? 0;
  const list = (): number[] => withChildren([pid, parentOf(own) ?? 0]).filter((each) => each !== own);
  let pids = list();
  const seen = new Map(pids.map((each) => [each, processorTime(each) ?? 0]));
  const spent = { all: 0, serial: 0 };
  let working = true;
  async function sample(): Promise<void> {
    for (let round = 0; working; round++, await sleep(SAMPLE_MS)) {
      if (round % 25 === 0) {
        pids = list();
        // A worker under strain has one page in hand at a time, so each moment belongs to one step.
        await client.query("NOTIFY galley_strain");
      }
      const shared = (await client.query<{ shared: boolean }>(CAN_BE_SHARED)).rows[0]?.shared;
      for (const each of pids) {
        const before = seen.get(each) ?? 0;
        const now = processorTime(each) ?? before;
        seen.set(each, now);
        spent.all += now - before;
        if (!shared) spent.serial += now - before;
      }
    }
  }
  await Promise.all([sample(), work().finally(() => (working = false))]);
  return spent;
}

async function timeToRead(path: string): Promise<number> {
  const start = process.cpuUsage();
  for await (const items of readSource(await fileSource(path))) void items;
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** The share of the work that more workers cannot take over. */
export async function* serial(bench: Bench): AsyncGenerator<Row> {
  if (process.platform !== "linux") throw new Error("This scenario reads processor times from Linux.");
  const count = bench.articles ?? 20_000;
  const path = await writeFixableArchive(bench, count);
  const galley = await startEmptyGalley({ ...bench, workers: 1 });
  const database = await openEmbedded(galley.dataDir);
  try {
    const steps = await withConnection(database.url, async (client) => {
      let id = "";
      const reading = await watch(
        client,
        galley,
        async () => ({ id } = (await loadBatch(galley, path)).batch),
      );
      // Every worker goes through the whole upload to find its pages.
      reading.serial += await timeToRead(path);
      await indexed(galley);
      const checking = await watch(client, galley, () => fixAll(galley, id));
      await indexed(galley);
      await decideAll(galley, id);
      const body = { acceptOpenGaps: true };
      const signing = await watch(client, galley, () => galley.api(signBatch, { params: { id }, body }));
      // One process reads the frozen pages back for the digest, which is the same work as an export.
      signing.serial += (await watch(client, galley, () => countExported(galley, id))).all;
      return { "upload, reading and sweep": reading, "a fix and its re-check": checking, signing };
    });
    const sum = (part: keyof Spent): number =>
      Object.values(steps).reduce((all, step) => all + step[part], 0);
    const share = ({ all, serial }: Spent): string =>
      `${Math.round((100 * serial) / all)}% of ${seconds(all)}`;
    for (const [name, step] of Object.entries(steps))
      yield { what: `serial: ${name}`, measured: share(step) };
    const total = { all: sum("all"), serial: sum("serial") };
    yield {
      what: `serial share of the processor time, ${number(count)} articles`,
      measured: share(total),
      target: "at most a third",
      reached: total.serial <= total.all / 3,
    };
  } finally {
    await database.close();
    await galley.stop();
  }
}
