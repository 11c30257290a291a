import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { freePort } from "@/lib/server/platform/base/free-port";
import { ownerOf } from "@/lib/server/platform/db/embedded/owner";

export const PGBOUNCER = [...(process.env.PATH ?? "").split(path.delimiter), "/usr/sbin"]
  .map((folder) => path.join(folder, "pgbouncer"))
  .find((file) => existsSync(file));

const MODES = ["session", "transaction", "statement"] as const;

/** A PgBouncer in front of this database until the test ends. It gives the address for each mode of pooling. */
export async function startPgBouncer(databaseUrl: string, settings = "") {
  const database = new URL(databaseUrl);
  const folder = mkdtempSync(path.join(tmpdir(), "galley-pgbouncer-"));
  const port = await freePort();
  const server = `host=127.0.0.1 port=${database.port} dbname=${database.pathname.slice(1)}`;
  const files = {
    users: `"${database.username}" "${database.password}"\n`,
    "pgbouncer.ini": [
      "[databases]",
      ...MODES.map((mode) => `${mode} = ${server} pool_mode=${mode}`),
      "[pgbouncer]",
      `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =`,
      `auth_type = scram-sha-256\nauth_file = users\n${settings}\n`,
    ].join("\n"),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  // Like Postgres, it refuses to run as root.
  for (const name of ["", ...Object.keys(files)]) chmodSync(path.join(folder, name), 0o755);
  const bouncer = spawn(PGBOUNCER!, ["pgbouncer.ini"], { cwd: folder, ...ownerOf(folder) });
  const ended = once(bouncer, "close");
  onTestFinished(async () => {
    bouncer.kill("SIGKILL");
    await ended;
    rmSync(folder, { recursive: true });
  });

  let log = "";
  await new Promise((resolve, reject) => {
    bouncer.stderr.on("data", (text) => (log += text).includes("process up") && resolve(null));
    void ended.then(() => reject(new Error(`PgBouncer ended:\n${log}`)));
  });
  return (mode: (typeof MODES)[number]): string =>
    Object.assign(new URL(database), { port, pathname: mode }).href;
}
