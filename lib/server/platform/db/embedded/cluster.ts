import { spawn, spawnSync, type ChildProcess } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { Refusal } from "@/lib/server/platform/base/errors";
import { commandOf } from "@/lib/server/platform/base/processes";
import { writeOnce } from "@/lib/server/platform/base/write-once";
import { binariesFolder } from "./binaries";
import { explainFailedStart } from "./explain-failed-start";
import { ownerOf } from "./owner";
import { tuning } from "./tuning";

/** The files and the server process of the Postgres in one data folder. */
export class Cluster {
  readonly logFile: string;
  private readonly folder: string;
  private readonly password: string;

  constructor(private readonly dataDir: string) {
    this.folder = path.join(dataDir, "postgres");
    this.logFile = path.join(dataDir, "postgres.log");
    this.password = writeOnce(path.join(dataDir, "postgres.password"), () => randomBytes(24).toString("hex"));
  }

  url(port: number): string {
    return `postgresql://galley:${this.password}@127.0.0.1:${port}/postgres`;
  }

  /** The live server. Its file may be left from a crash, or copied along with the folder from another's. */
  running(): { pid: number; port: number } | undefined {
    try {
      const [pid = 0, , , port = 0] = fs.readFileSync(this.pidFile(), "utf8").split("\n").map(Number);
      const command = pid > 0 ? commandOf(pid) : undefined;
      return command === "" || command?.includes(this.name()) ? { pid, port } : undefined;
    } catch {
      return undefined;
    }
  }

  /** Built aside and then moved in, so that a start that is cut off leaves no half cluster. */
  createIfMissing(): void {
    if (fs.existsSync(this.folder)) return;
    const draft = `${this.folder}.new`;
    const data = path.join(draft, "data");
    const passwordFile = path.join(draft, "password");
    fs.rmSync(draft, { recursive: true, force: true });
    fs.mkdirSync(data, { mode: 0o700, recursive: true });
    fs.writeFileSync(passwordFile, this.password);
    const { program, here, options } = this.launch("initdb", data);
    if (options.uid)
      for (const file of [draft, data, passwordFile]) fs.chownSync(file, options.uid, options.gid ?? 0);
    const flags = ["--encoding=UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"];
    const access = ["--username=galley", "--auth=scram-sha-256", "--pwfile=../password"];
    const { status, stderr, error } = spawnSync(program, ["-D", here, ...flags, ...access], options);
    if (status !== 0) {
      const reason = explainFailedStart(
        error?.message ?? stderr.toString(),
        "set GALLEY_DATA_DIR to another folder, or DATABASE_URL to your own Postgres",
      );
      throw new Refusal("unavailable", `The database could not be created in ${this.dataDir}: ${reason}.`);
    }
    fs.renameSync(data, this.folder);
    fs.rmSync(draft, { recursive: true });
  }

  /** Detached, so that Ctrl-C reaches Galley alone, which stops the worker before the database. */
  start(port: number): ChildProcess {
    fs.rmSync(this.pidFile(), { force: true });
    const settings = {
      ...tuning(),
      port,
      listen_addresses: "127.0.0.1",
      unix_socket_directories: "",
      cluster_name: this.name(),
    };
    const flags = Object.entries(settings).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
    const { program, here, options } = this.launch("postgres", this.folder);
    const log = fs.openSync(this.logFile, "w", 0o600);
    const server = spawn(program, ["-D", here, ...flags], {
      ...options,
      detached: true,
      stdio: ["ignore", log, log],
    });
    fs.closeSync(log);
    server.unref();
    return server;
  }

  stop(): void {
    const { program, here, options } = this.launch("pg_ctl", this.folder);
    spawnSync(program, ["stop", "-D", here, "--mode=fast", "--no-wait"], options);
  }

  private pidFile(): string {
    return path.join(this.folder, "postmaster.pid");
  }

  private name(): string {
    return `galley-${fs.statSync(this.folder).ino}-db`;
  }

  private launch(name: string, cwd: string) {
    const owner = ownerOf(this.folder);
    const program = path.join(binariesFolder(this.dataDir, owner), name);
    // Root's data may lie under folders that the owner cannot enter. This name for it passes through none of them.
    const here = owner && process.platform === "linux" ? "/proc/self/cwd" : cwd;
    return { program, here, options: { ...owner, cwd, env: { ...process.env, LC_ALL: "C" } } };
  }
}
