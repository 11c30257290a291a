import { setTimeout as sleep } from "node:timers/promises";
import { isStrained } from "./strain";

/** Between pages under strain, so that replies which have piled up can leave. */
export const REST_MS = 100;

/**
 * Stores each page while the next is being made, so that Node and Postgres work at the same time.
 * While the console's reads are slow, the two take turns, so that one core is free for the console.
 * `store` returns false to stop; the result says whether every page was stored.
 */
export async function overlap<Page>(
  pages: AsyncIterable<Page> | Iterable<Page>,
  store: (page: Page) => Promise<boolean>,
  takeTurns = (): boolean => false,
): Promise<boolean> {
  let storing = Promise.resolve(true);
  try {
    for await (const page of pages) {
      if (!(await storing)) return false;
      storing = store(page);
      // Its failure is raised where it is awaited, not as an unhandled rejection before then.
      storing.catch(() => undefined);
      if (isStrained()) await storing.then(() => sleep(REST_MS));
      else if (takeTurns()) await storing;
    }
    return await storing;
  } finally {
    await storing.catch(() => undefined);
  }
}
