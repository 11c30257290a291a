import { setTimeout as sleep } from "node:timers/promises";
import { getBatch, listBatches } from "@/lib/api/batches";
import { ApiError, call } from "@/lib/api/request";
import { printable } from "@/lib/cli/printable";
import { localOrigin } from "@/lib/server/platform/base/local-origin";
import { EXIT } from "./exit-codes";

const POLL_MS = 400;
/** Long enough for Galley to be restarted under a script that is following it. */
const LONGEST_OUTAGE_MS = 120_000;

export interface Remote {
  origin: string;
  token: string;
}

export function connect({ url, token }: { url?: string; token?: string }): Remote {
  const address = url || localOrigin();
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
    throw new Error("Give Galley's address in full, such as https://galley.example.org.");
  }
  if (!token)
    throw new Error("Set GALLEY_TOKEN to an API token. `galley token --email E --role R` prints one.");
  if (!/^[!-~]+$/.test(token.trim())) throw new Error("The token holds characters that no token has.");
  return { origin: new URL(address).origin, token: token.trim() };
}

/** Prints a line that may hold uploaded text, or a target's answer. */
export const say = (line: string): void => console.log(printable(line));
export const remark = (line: string): void => console.error(printable(line));

/** Fetch reports every network failure as a TypeError with a cause. */
function networkCause(error: unknown): NodeJS.ErrnoException | null {
  return error instanceof TypeError && error.cause instanceof Error ? error.cause : null;
}

export function explain(error: unknown): number {
  const cause = networkCause(error);
  const message = error instanceof Error ? error.message : String(error);
  remark(
    cause ? `Galley cannot be reached (${cause.message || cause.code}). Start it, or give --url.` : message,
  );
  return EXIT.failed;
}

/** Calls `ask` until it returns a value. It keeps trying while Galley is being restarted. */
export async function poll<T>(ask: () => Promise<T | undefined>): Promise<T> {
  for (let answeredAt = Date.now(); ; await sleep(POLL_MS)) {
    try {
      const answer = await ask();
      if (answer !== undefined) return answer;
      answeredAt = Date.now();
    } catch (error) {
      const transient = networkCause(error) !== null || (error instanceof ApiError && error.status >= 500);
      if (!transient || Date.now() - answeredAt > LONGEST_OUTAGE_MS) throw error;
    }
  }
}

/** The id of the batch with this id or, failing that, of the only one with this name. */
export async function batchId(remote: Remote, wanted: string): Promise<string> {
  try {
    if (/^[\w-]{1,100}$/.test(wanted)) return (await call(getBatch, { params: { id: wanted } }, remote)).id;
  } catch (error) {
    if (!(error instanceof ApiError && error.status === 404)) throw error;
  }
  const named = (await call(listBatches, {}, remote)).batches.filter(({ name }) => name === wanted);
  if (named.length > 1)
    throw new Error(`Several batches are called ${wanted}. Give an id; \`galley status\` lists them.`);
  if (!named[0]) throw new Error(`There is no batch ${wanted}. \`galley status\` lists them.`);
  return named[0].id;
}
