import { setTimeout as sleep } from "node:timers/promises";
import { getBatch, listBatches } from "@/lib/api/batches";
import { ApiError, call } from "@/lib/api/request";
import { printable } from "@/lib/cli/printable";
import { describeFault } from "@/lib/network/describe-fault";
import { fetchThrough } from "@/lib/network/outgoing";
import { proxyFor } from "@/lib/network/proxy-for";
import { localOrigin } from "@/lib/server/platform/base/local-origin";
import { originOf } from "@/lib/server/platform/base/public-origin";
import { EXIT } from "./exit-codes";

const POLL_MS = 400;
/** Long enough for Galley to be restarted under a script that is following it. */
const LONGEST_OUTAGE_MS = 120_000;

export interface Remote {
  origin: string;
  token: string;
  fetch(url: string, init: RequestInit): Promise<Response>;
}

class Unreachable extends Error {}

export function connect({ url, token }: { url?: string; token?: string }): Remote {
  const origin = originOf(url || localOrigin(), url ? "--url or GALLEY_URL" : "HOST with PORT");
  if (!token)
    throw new Error("Set GALLEY_TOKEN to an API token. `galley token --email E --role R` prints one.");
  if (!/^[!-~]+$/.test(token.trim())) throw new Error("The token holds characters that no token has.");
  // With no address given, Galley is on this machine.
  const proxy = url ? proxyFor(new URL(origin)) : null;
  function explainFailure(error: unknown): never {
    const { words, stoppedAtProxy } = describeFault(error, proxy);
    throw new Unreachable(
      `Galley cannot be reached at ${origin} (${words}).${stoppedAtProxy ? "" : " Start it, or give --url."}`,
    );
  }
  return {
    origin,
    token: token.trim(),
    fetch: (address, init) => fetchThrough(proxy, address, init).catch(explainFailure),
  };
}

/** Prints a line that may hold uploaded text, or a target's answer. */
export const say = (line: string): void => console.log(printable(line));
export const remark = (line: string): void => console.error(printable(line));

/** A reply that breaks off is reported as a TypeError with a cause. */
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
      const transient =
        error instanceof Unreachable ||
        networkCause(error) !== null ||
        (error instanceof ApiError && error.status >= 500);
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
