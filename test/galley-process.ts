import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";

/** `GALLEY_BIN`, set here or for one command, names another copy, such as an installed one. */
const BIN = process.env.GALLEY_BIN ?? path.join(PACKAGE_ROOT, "bin", "galley.mjs");

/** A test must never reach the database, the proxy or the Graf.ly of the person who runs it. */
const INHERITED = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(DATABASE_URL|GRAFLY_|SMTP_|GALLEY_|HOST$|PORT$|npm_|NODE_ENV)/.test(name) && !/_proxy$/i.test(name),
  ),
);

export type Env = Record<string, string | undefined>;

export interface Ending {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface GalleyProcess {
  pid: number;
  ended: Promise<Ending>;
  output(): string;
  /** Waits until the command has printed this, and fails if it ends first. */
  printed(pattern: RegExp): Promise<RegExpExecArray>;
  stop(signal?: NodeJS.Signals): Promise<Ending>;
}

/** The real command, in a process of its own. */
function spawnGalley(args: string[], env: Env, detached = false): GalleyProcess {
  const secret = process.env.GALLEY_SECRET;
  const child = spawn(process.execPath, [env.GALLEY_BIN ?? BIN, ...args], {
    env: { ...INHERITED, PORT: "0", GALLEY_SECRET: secret, ...env } as Env as NodeJS.ProcessEnv,
    stdio: ["ignore", "pipe", "pipe"],
    detached,
  });
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
  const ended = once(child, "close").then(([code]): Ending => ({ code, stdout, stderr }));

  return {
    pid: child.pid!,
    ended,
    output: () => stdout + stderr,
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => {
          const match = pattern.exec(stdout);
          if (match) resolve(match);
        };
        look();
        child.stdout.on("data", look);
        void ended.then(() => reject(new Error(`galley ${args.join(" ")} ended early:\n${stdout}${stderr}`)));
      }),
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return ended;
    },
  };
}

export const runGalley = (args: string[], env: Env = {}): Promise<Ending> => spawnGalley(args, env).ended;

/** `galley serve` on a free port, once it is ready. With `ownGroup`, `-pid` names it and its worker. */
export async function serveGalley(
  env: Env,
  args: string[] = [],
  { ownGroup = false } = {},
): Promise<GalleyProcess & { origin: string }> {
  const server = spawnGalley(["serve", ...args], env, ownGroup);
  const [, origin] = await server.printed(/running at (\S+)\n/);
  return { ...server, origin: origin! };
}

/** `galley worker`, once it is taking jobs. */
export async function startGalleyWorker(env: Env): Promise<GalleyProcess> {
  const worker = spawnGalley(["worker"], env);
  await worker.printed(/worker is running/);
  return worker;
}
