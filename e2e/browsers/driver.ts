import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";

/** The commands of WebDriver that the journey needs: the path for HTTP, and the name for Marionette. */
export const COMMANDS = {
  navigate: ["url", "Navigate"],
  execute: ["execute/sync", "ExecuteScript"],
  act: ["actions", "PerformActions"],
  addCookie: ["cookie", "AddCookie"],
  resize: ["window/rect", "SetWindowRect"],
} as const;

export type Send = (command: keyof typeof COMMANDS, parameters?: object) => Promise<unknown>;

export interface Network {
  /** The one `host:port` that the browser reaches itself. */
  allowed: string;
  proxyPort: number;
}

/** A home folder and the programs that run in it, which all go away together. */
export class Programs {
  readonly home = mkdtempSync(path.join(tmpdir(), "galley-browser-"));
  private readonly children: ChildProcess[] = [];

  start(program: string, args: string[], env: Record<string, string> = {}): ChildProcess {
    const child = spawn(program, args, {
      env: { PATH: process.env.PATH, HOME: this.home, ...env } as unknown as NodeJS.ProcessEnv,
      stdio: ["ignore", "pipe", "ignore"],
      // A group of its own, so that the browser's helpers end with it.
      detached: true,
    });
    child.stdout.resume();
    this.children.unshift(child);
    return child;
  }

  async stop(): Promise<void> {
    for (const child of this.children) {
      if (!child.pid || child.exitCode !== null || child.signalCode !== null) continue;
      process.kill(-child.pid, "SIGTERM");
      await once(child, "exit");
    }
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
