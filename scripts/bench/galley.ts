import { spawn, type ChildProcessByStdio } from "node:child_process";
import { once } from "node:events";
import { chmod, mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import type { Endpoint, Input, Reply } from "@/lib/api/endpoint";
import { call } from "@/lib/api/request";
import type { Role } from "@/lib/api/roles";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";
import type { Bench } from "./bench";

/** Set `GALLEY_BIN` to measure another copy, such as an installed one. */
const BIN = process.env.GALLEY_BIN ?? join(PACKAGE_ROOT, "bin", "galley.mjs");

/** The benchmark must never reach the database or the Graf.ly of the person who runs it. */
const OWN_SETTINGS = /^(DATABASE_URL|GRAFLY_|GALLEY_|SMTP_|HOST$|PORT$)/;

export type Api = <E extends Endpoint>(endpoint: E, input: Input<E>) => Promise<Reply<E>>;

/** A real `galley serve`, with its worker and its Postgres. */
export interface Galley {
  pid: number;
  dataDir: string;
  origin: string;
  /** An admin's, as is `api`. */
  token: string;
  api: Api;
  signIn(name: string, role: Role): Promise<Api>;
  stop(): Promise<void>;
}

export function spawnGalley(args: string[], dataDir: string): ChildProcessByStdio<null, Readable, null> {
  const inherited = Object.entries(process.env).filter(([name]) => !OWN_SETTINGS.test(name));
  const own = { GALLEY_DATA_DIR: dataDir, PORT: "0", LOG_LEVEL: process.env.LOG_LEVEL ?? "warn" };
  const env = { ...Object.fromEntries(inherited), ...own, NODE_ENV: "production" as const };
  return spawn(process.execPath, [BIN, ...args], { env, stdio: ["ignore", "pipe", "inherit"] });
}

export async function startGalley(dataDir: string, workers = 1): Promise<Galley> {
  const server = spawnGalley(["serve", ...(workers > 1 ? ["--workers", String(workers)] : [])], dataDir);
  const ended = once(server, "exit");
  const abandon = (): void => void server.kill();
  process.once("exit", abandon);
  async function stop(): Promise<void> {
    process.off("exit", abandon);
    server.kill();
    await ended;
  }

  const origin = await new Promise<string>((resolve, reject) => {
    let printed = "";
    server.stdout.on("data", (more) => {
      const address = /running at (\S+)\n/.exec((printed += more))?.[1];
      if (address) resolve(address);
    });
    void ended.then(() => reject(new Error("`galley serve` ended before it was ready.")));
  });

  async function tokenFor(name: string, role: Role): Promise<string> {
    const command = spawnGalley(["token", "--email", `${name}@example.org`, "--role", role], dataDir);
    return (await text(command.stdout)).trim();
  }
  const apiWith =
    (token: string): Api =>
    (endpoint, input) =>
      call(endpoint, input, { origin, token });
  const token = await tokenFor("bench", "admin");
  const signIn: Galley["signIn"] = async (name, role) => apiWith(await tokenFor(name, role));
  return { pid: server.pid ?? 0, dataDir, origin, token, api: apiWith(token), signIn, stop };
}

/** One with nothing stored, which leaves nothing behind when it stops. `pause` ends it and keeps its data. */
export async function startEmptyGalley(bench: Bench): Promise<Galley & { pause(): Promise<void> }> {
  const dataDir = await mkdtemp(join(bench.scratch, "data-"));
  // Under root, Postgres runs as another user, who must be able to enter it.
  await chmod(dataDir, 0o755);
  const galley = await startGalley(dataDir, bench.workers);
  return {
    ...galley,
    pause: galley.stop,
    stop: () => galley.stop().then(() => rm(dataDir, { recursive: true })),
  };
}
