import { afterAll, expect, it } from "vitest";
import { getBatch, uploadBatch } from "@/lib/api/batches";
import { decideMany } from "@/lib/api/decisions";
import { getMe } from "@/lib/api/people";
import { exportBatch, startPush } from "@/lib/api/push";
import { signBatch } from "@/lib/api/signing";
import { getHealth } from "@/lib/api/system";
import { story } from "@/test/archive";
import { bytesOf, clientOver } from "@/test/client";
import { serveGalley, startGalleyWorker, type GalleyProcess } from "@/test/galley-process";
import { joinAs } from "@/test/sign-in";

const processes: GalleyProcess[] = [];
afterAll(() => Promise.all(processes.map((each) => each.stop())));

it(
  "does the whole job on two web processes and two workers that share only Postgres",
  { timeout: 400_000 },
  async () => {
    const env = { DATABASE_URL: process.env.DATABASE_URL };
    const [webs, workers] = await Promise.all([
      Promise.all([1, 2].map(() => serveGalley(env, ["--no-worker"]))),
      Promise.all([1, 2].map(() => startGalleyWorker(env))),
    ]);
    processes.push(...webs, ...workers);

    // Each call goes to the other web process, with a cookie that neither of them issued.
    const cookie = (await joinAs("lead", "lead@example.org")).cookie();
    let calls = 0;
    const api = clientOver((path, init) =>
      fetch(webs[calls++ % 2]!.origin + path, { ...init, headers: { cookie } }),
    );
    expect([await api(getMe), await api(getMe)]).toMatchObject([{ role: "lead" }, { role: "lead" }]);
    await expect.poll(() => api(getHealth)).toMatchObject({ workers: 2 });

    const uploads = ["a", "b"].map((name) => Array.from({ length: 150 }, (_, n) => story(`${name}${n}`)));
    await Promise.all(
      uploads.map(async (articles) => {
        const params = { id: (await api(uploadBatch, { query: {} }, bytesOf(articles))).id };
        const batch = () => expect.poll(() => api(getBatch, { params }), { timeout: 180_000, interval: 300 });
        await batch().toMatchObject({ status: "in_review", rechecking: 0, counts: { articles: 150 } });
        await api(decideMany, { params, body: { decision: "approve", filter: { state: "pending" } } });
        await api(signBatch, { params, body: {} });
        await Promise.all([1, 2].map(() => api(startPush, { params, body: {} })));
        await batch().toMatchObject({ status: "pushed", counts: { pushed: 150, failed: 0 } });
        const lines = (await (await api(exportBatch, { params, query: {} })).text()).trimEnd().split("\n");
        expect(lines.map((line) => JSON.parse(line).id)).toEqual(articles.map(({ id }) => id));
      }),
    );
  },
);
