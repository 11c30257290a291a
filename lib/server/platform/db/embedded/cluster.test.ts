import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { Cluster } from "./cluster";

it.for(["linux", "darwin"] as const)(
  "does not take a process that reuses the id in a stale file for Postgres, on %s",
  async (platform, { skip }) => {
    skip(process.platform !== platform && process.platform !== "linux", "only Linux can stand in for it");
    skip(platform === "darwin" && Boolean(spawnSync("ps").error), "ps is not installed");
    vi.spyOn(process, "platform", "get").mockReturnValue(platform);
    const folder = mkdtempSync(path.join(tmpdir(), "galley-cluster-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    mkdirSync(path.join(folder, "postgres"));
    const cluster = new Cluster(folder);
    const leave = (pid?: number) =>
      writeFileSync(path.join(folder, "postgres/postmaster.pid"), `${pid}\n.\n0\n5432\n`);

    leave(process.pid);
    expect(cluster.running()).toBeUndefined();

    const name = `cluster_name=galley-${statSync(path.join(folder, "postgres")).ino}-db`;
    const standIn = spawn("sh", ["-c", "read line", "x".repeat(500), name]);
    leave(standIn.pid);
    expect(cluster.running()).toEqual({ pid: standIn.pid, port: 5432 });
    standIn.stdin.end();
    await once(standIn, "close");
    expect(cluster.running()).toBeUndefined();
  },
);
