import { setImmediate as turn } from "node:timers/promises";
import { afterAll, expect, it, vi } from "vitest";
import { disconnect } from "./client";
import { withConnection } from "./connect";
import { overlap } from "./overlap";
import { isStrained, listenForStrain, noteRead } from "./strain";

// The strain is kept in the module, where another file's slow reads may have left some.
vi.hoisted(() => vi.resetModules());
afterAll(disconnect);

async function orderOfWork(): Promise<string> {
  const steps: string[] = [];
  function* pages() {
    for (const page of [1, 2]) {
      steps.push(`made ${page}`);
      yield page;
    }
  }
  await overlap(pages(), async (page) => {
    await turn();
    return steps.push(`stored ${page}`) > 0;
  });
  return steps.join(", ");
}

it("takes turns with Postgres while reads are slow, and works beside it otherwise", async () => {
  const now = vi.spyOn(performance, "now").mockReturnValue(1000);
  expect(await orderOfWork()).toBe("made 1, made 2, stored 1, stored 2");

  await withConnection(process.env.DATABASE_URL, async (client) => {
    await listenForStrain(client);
    const heard = new Promise((resolve) => client.once("notification", resolve));
    for (const ms of [400, 20, 400, 400]) noteRead(ms);
    await heard;
  });
  expect(await orderOfWork()).toBe("made 1, stored 1, made 2, stored 2");

  now.mockReturnValue(60_000);
  expect(isStrained()).toBe(false);
});
