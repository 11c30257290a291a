import { fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { exportBatch, getPush, startPush } from "@/lib/api/push";
import { signBatch } from "@/lib/api/signing";
import { addTarget } from "@/lib/api/targets";
import { openEmbedded } from "@/lib/server/platform/db/embedded/open-embedded";
import { postAll } from "@/scripts/bench/baselines/bare-loop";
import type { Bench, Row } from "@/scripts/bench/bench";
import { decideAll } from "@/scripts/bench/decide-all";
import { startEmptyGalley, type Galley } from "@/scripts/bench/galley";
import { archiveFile, indexed, loadBatch } from "@/scripts/bench/load-batch";
import { median, number, rate, seconds, timed, times, until } from "@/scripts/bench/measure";

const CONCURRENCY = 8;

interface Sandbox {
  url: string;
  apiKey: string;
}

async function withSandbox<T>(galley: Galley, work: (sandbox: Sandbox) => Promise<T>): Promise<T> {
  const database = await openEmbedded(galley.dataDir);
  const apiKey = randomUUID();
  const env = { ...process.env, SANDBOX_DATABASE: database.url, SANDBOX_KEY: apiKey };
  const child = fork(new URL("../baselines/sandbox-process.ts", import.meta.url), { env });
  const ended = once(child, "exit");
  try {
    const [url] = (await Promise.race([once(child, "message"), ended])) as unknown[];
    if (typeof url !== "string") throw new Error("The sandbox did not start.");
    return await work({ url, apiKey });
  } finally {
    child.kill();
    await ended;
    await database.close();
  }
}

/** Each entity of the sandbox is an empty store of its own. */
async function timePush({ api }: Galley, id: string, sandbox: Sandbox, entityId: string): Promise<number> {
  const { id: target } = await api(addTarget, {
    body: { ...sandbox, name: entityId, kind: "staging", entityId },
  });
  return timed(async () => {
    await api(startPush, {
      params: { id },
      body: { target, concurrency: CONCURRENCY, rate: null, prove: false },
    });
    await until(async () => {
      const { push } = await api(getPush, { params: { id }, query: { target } });
      if (push?.status === "running") return false;
      if (push && push.delivered === push.documents) return true;
      throw new Error(`The push did not deliver everything: ${JSON.stringify(push)}`);
    });
  });
}

export async function* push(bench: Bench): AsyncGenerator<Row> {
  const path = await archiveFile(bench, { count: bench.articles ?? 10_000 });
  const galley = await startEmptyGalley(bench);
  try {
    const { id } = (await loadBatch(galley, path)).batch;
    await indexed(galley);
    await decideAll(galley, id);
    await galley.api(signBatch, { params: { id }, body: { acceptOpenGaps: true } });
    const exported = await galley.api(exportBatch, { params: { id }, query: {} });
    const lines = (await exported.text()).trimEnd().split("\n");

    const bareRuns: number[] = [];
    const galleyRuns: number[] = [];
    await withSandbox(galley, async (sandbox) => {
      const bareLoop = (entity: string, part: string[]): Promise<void> =>
        postAll(`${sandbox.url}/api/v1.1/entity/${entity}/migration`, sandbox.apiKey, part, CONCURRENCY);
      // Otherwise whichever goes first pays for the sandbox's cold start.
      await bareLoop("warm-up", lines.slice(0, 500));
      for (let run = 1; run <= bench.runs; run++) {
        bench.say(`pushing ${number(lines.length)} documents, bare and through Galley`);
        bareRuns.push(await timed(() => bareLoop(`bare-${run}`, lines)));
        galleyRuns.push(await timePush(galley, id, sandbox, `galley-${run}`));
      }
    });

    const [bare, own] = [median(bareRuns), median(galleyRuns)];
    const took = (ms: number): string => `${seconds(ms)}, ${rate(lines.length, ms)}`;
    yield {
      what: `bare loop, ${number(lines.length)} documents, ${CONCURRENCY} at a time`,
      measured: took(bare),
    };
    yield { what: "Galley's push of the same", measured: took(own) };
    const share = bare / own;
    yield {
      what: "its speed against the bare loop's",
      measured: times(share),
      target: "at least 0.5×",
      reached: share >= 0.5,
    };
  } finally {
    await galley.stop();
  }
}
