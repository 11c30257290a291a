import { setTimeout as sleep } from "node:timers/promises";

const TRIES = 1000;

/** Posts each line, so many at a time, and keeps no record. */
export async function postAll(
  url: string,
  apiKey: string,
  lines: string[],
  concurrency: number,
): Promise<void> {
  const headers = { authorization: apiKey, "content-type": "application/json" };
  async function post(body: string): Promise<void> {
    for (let tries = 1; ; tries++) {
      const response = await fetch(url, { method: "POST", headers, body });
      const answer = await response.text();
      if (response.ok) return;
      // It overtook the document that carries one of its objects.
      if (response.status !== 422 || tries === TRIES)
        throw new Error(`The sandbox refused a document: ${answer}`);
      await sleep(1);
    }
  }
  const queue = lines.values();
  await Promise.all(
    Array.from({ length: concurrency }, async () => {
      for (const line of queue) await post(line);
    }),
  );
}
