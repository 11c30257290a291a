import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, afterEach, describe, expect, it } from "vitest";
import { getBatch, uploadBatch } from "@/lib/api/batches";
import { getMe } from "@/lib/api/people";
import { getHealth } from "@/lib/api/system";
import { freePort } from "@/lib/server/platform/base/free-port";
import { commandOf } from "@/lib/server/platform/base/processes";
import { story } from "@/test/archive";
import { bytesOf, clientOver, withToken } from "@/test/client";
import { runGalley, serveGalley, type Env, type GalleyProcess } from "@/test/galley-process";

// Only its owner can enter it, which is the hard case when that is root.
const folder = mkdtempSync(path.join(tmpdir(), "galley-"));
const inFolder = (name: string): Env => ({
  GALLEY_DATA_DIR: path.join(folder, name),
  GALLEY_SECRET: undefined,
});
const servers: GalleyProcess[] = [];

afterEach(() => Promise.all(servers.splice(0).map((server) => server.stop())));
afterAll(() => rmSync(folder, { recursive: true }));

async function serve(env: Env, token = "") {
  const server = await serveGalley(env);
  servers.push(server);
  return { ...server, api: clientOver((url, init) => fetch(server.origin + url, withToken(token, init))) };
}

const pidFile = (env: Env) => path.join(env.GALLEY_DATA_DIR!, "postgres", "postmaster.pid");
const postgresOf = (env: Env) => parseInt(readFileSync(pidFile(env), "utf8"));
const tokenArgs = ["token", "--email", "Script@localhost", "--role", "lead"];

describe("a start that cannot go on says why in one sentence", () => {
  const failure = async (env: Env) => {
    const { code, stdout, stderr } = await runGalley(["serve"], env);
    expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
    return stderr;
  };

  it("a port in use", async () => {
    const other = createServer().listen(0, "127.0.0.1");
    await once(other, "listening");
    const { port } = other.address() as AddressInfo;
    const env = { ...inFolder("untouched"), PORT: String(port) };
    expect(await failure(env).finally(() => other.close())).toBe(
      `Port ${port} is already in use; stop what is using it, or set PORT to another.\n`,
    );
    expect(existsSync(path.join(folder, "untouched"))).toBe(false);
  });

  it("a database that is not there, without its password", async () => {
    const place = `127.0.0.1:${await freePort()}/galley`;
    expect(await failure({ DATABASE_URL: `postgresql://me:hush@${place}` })).toBe(
      `Cannot reach the database at ${place}: nothing is listening there, so start Postgres or correct DATABASE_URL.\n`,
    );
  });
});

describe("with the embedded database", { timeout: 400_000 }, () => {
  const env = inFolder("data");
  let token: string;
  let batch: string;

  it("starts beside a command that races it, and Ctrl-C stops everything", async () => {
    const [server, printed] = await Promise.all([serve(env), runGalley(tokenArgs, env)]);
    expect(printed).toEqual({ code: 0, stdout: expect.stringMatching(/^galley_\S+\n$/), stderr: "" });
    token = printed.stdout.trim();
    expect(server.output()).toContain(`${server.origin}/join#`);
    expect((await fetch(`${server.origin}/api/v1/me`, withToken(token))).status).toBe(200);

    const postgres = postgresOf(env);
    expect((await server.stop("SIGINT")).code).toBe(0);
    await expect.poll(() => commandOf(postgres)).toBeUndefined();
  });

  it("recovers from kill -9, and from the death of Postgres, losing and doubling nothing", async () => {
    const first = await serve(env, token);
    const articles = Array.from({ length: 6000 }, (_, n) => story(`a${n}`));
    batch = (await first.api(uploadBatch, { query: {} }, bytesOf(articles))).id;
    // The worker shares the server's standard error, so this also waits for the worker to end by itself.
    await first.stop("SIGKILL");

    const second = await serve(env, token);
    const postgres = postgresOf(env);
    process.kill(postgres, "SIGKILL");
    await expect.poll(() => postgresOf(env)).not.toBe(postgres);
    await expect
      .poll(() => second.api(getBatch, { params: { id: batch } }), { timeout: 240_000, interval: 500 })
      .toMatchObject({ status: "in_review", counts: { documents: 6000, articles: 6000, superseded: 0 } });
    await expect.poll(() => second.api(getHealth)).toMatchObject({ workers: 1 });
  });

  it("backs up while running, and restores into another folder that then runs beside it", async () => {
    await serve(env);
    const file = path.join(folder, "all.backup");
    expect(await runGalley(["backup", file], env)).toEqual({ code: 0, stdout: `${file}\n`, stderr: "" });
    expect(await runGalley(["restore", file, "--force"], env)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/stop it first/),
    });

    const other = inFolder("other");
    expect(await runGalley(["restore", file], other)).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/another secret/),
    });
    expect(existsSync(pidFile(other))).toBe(false);

    // As when a folder is copied from a running instance: this file must not lead to the first one's server.
    cpSync(pidFile(env), pidFile(other));
    const { api } = await serve(other, token);
    expect(postgresOf(other)).not.toBe(postgresOf(env));
    expect(await api(getMe)).toMatchObject({ email: "script@localhost", role: "lead" });
    expect((await api(getBatch, { params: { id: batch } })).counts.articles).toBe(6000);
  });
});
