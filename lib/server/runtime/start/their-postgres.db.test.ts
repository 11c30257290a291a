// Galley on a server that somebody else set up: another zone, time limits, an ordinary user, TLS and a pooler.
import { chownSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { uploadBatch } from "@/lib/api/batches";
import { bulkTransaction } from "@/lib/server/platform/db/bulk";
import { checkServer, refuseUnfit } from "@/lib/server/platform/db/check-server";
import { db, disconnect, pool, transaction } from "@/lib/server/platform/db/client";
import { connectBare, withConnection } from "@/lib/server/platform/db/connect";
import { openEmbedded, type Database } from "@/lib/server/platform/db/embedded/open-embedded";
import { migrate } from "@/lib/server/platform/db/migrate";
import { startWorker } from "@/lib/server/platform/jobs/start-worker";
import { backUp } from "@/lib/server/runtime/backup/back-up";
import { restore } from "@/lib/server/runtime/backup/restore";
import { jobHandlers } from "@/lib/server/runtime/tables/job-handlers";
import { batchOf, decide, developer, sign, story } from "@/test/archive";
import { issueCertificate } from "@/test/certificate";
import { bytesOf } from "@/test/client";
import { useDatabase } from "@/test/database";
import { runGalley } from "@/test/galley-process";
import { PGBOUNCER, startPgBouncer } from "@/test/pgbouncer";
import { askPush } from "@/test/pushing";
import { explainFailure } from "./explain-failure";

const folder = mkdtempSync(path.join(tmpdir(), "galley-theirs-"));
const NO_POOLER = "PgBouncer is not installed (Debian's package is pgbouncer)";
let server: Database;
/** As the ordinary user `news`, in a database whose schema `public` belongs to another role. */
let url: string;

const at = (parts: Partial<URL>, base = url) => Object.assign(new URL(base), parts).href;
const asAdmin = (database: string, ...statements: string[]) =>
  withConnection(at({ pathname: database }, server.url), async (client) => {
    for (const statement of statements) await client.query(statement);
  });
const failureOf = (work: Promise<unknown>) => work.then(() => "It worked.", explainFailure);

beforeAll(async () => {
  server = await openEmbedded(folder);
  url = at({ username: "news", password: "hush", pathname: "paper" }, server.url);
  await asAdmin(
    "postgres",
    "ALTER SYSTEM SET fsync = off",
    "ALTER SYSTEM SET TimeZone = 'America/Sao_Paulo'",
    "SELECT pg_reload_conf()",
    "CREATE ROLE news LOGIN PASSWORD 'hush'",
    "CREATE DATABASE paper",
    "GRANT CREATE ON DATABASE paper TO news",
    "ALTER DATABASE paper SET DateStyle = 'SQL, DMY'",
    "ALTER DATABASE paper SET bytea_output = 'escape'",
    "ALTER ROLE news SET default_transaction_isolation = 'serializable'",
    "ALTER ROLE news SET lock_timeout = 1",
    ...["statement_timeout", "transaction_timeout", "idle_in_transaction_session_timeout"].map(
      (limit) => `ALTER ROLE news SET ${limit} = 600`,
    ),
  );
  // A schema with the user's name comes first in Postgres's default search path.
  await asAdmin("paper", "GRANT CREATE ON SCHEMA public TO news; CREATE SCHEMA news AUTHORIZATION news");
  await migrate(url);
});

afterAll(async () => {
  await disconnect();
  await server.close();
  rmSync(folder, { recursive: true });
});

it("keeps times right on every kind of connection, whatever the server, database, role or URL says", async () => {
  const time = new Date("2019-02-03T01:04:05.678Z");
  for (const [id, search] of [
    ["plain", ""],
    [
      "options",
      "options=-c%20TimeZone%3DAsia/Tokyo%20-c%20work_mem%3D7MB&application_name=other&schema=public",
    ],
  ] as const) {
    await useDatabase(at({ search }));
    await db().workerHeartbeat.create({ data: { id: `${id} prisma`, beatAt: time } });
    await pool().query("INSERT INTO worker_heartbeat VALUES ($1, $2)", [`${id} pg`, time]);
    await bulkTransaction((bulk) =>
      bulk.copy("worker_heartbeat", [{ id: `${id} copy`, beat_at: time.toISOString() }]),
    );
  }
  const stored = "SELECT beat_at, extract(epoch FROM beat_at)::float8 * 1000 AS ms FROM worker_heartbeat";
  const expected = Array(6).fill({ beat_at: time, ms: time.getTime() });
  expect((await pool().query(stored)).rows).toEqual(expected);
  expect((await db().workerHeartbeat.findMany()).map(({ beatAt }) => beatAt)).toEqual(Array(6).fill(time));
  await withConnection(process.env.DATABASE_URL, async (client) => {
    expect((await client.query(stored)).rows).toEqual(expected);
    expect((await client.query("SHOW application_name")).rows).toEqual([{ application_name: "galley" }]);
  });
  expect((await pool().query("SHOW work_mem")).rows).toEqual([{ work_mem: "7MB" }]);

  // The queue's own connections, by the time that it gives a job.
  const due = new Date(Date.now() - 60_000);
  await db().$executeRaw`SELECT graphile_worker.add_job('timed', run_at => ${due}::timestamptz)`;
  await db().$executeRaw`SELECT graphile_worker.add_job('timed', run_at => now() + interval '1 hour')`;
  const run = vi.fn(async () => undefined);
  const worker = startWorker([{ name: "timed", run }]);
  await expect.poll(() => run.mock.calls.length).toBe(1);
  await worker.stop();
  expect((await pool().query("SELECT FROM graphile_worker.jobs WHERE run_at > now()")).rowCount).toBe(1);
});

it("outlasts time limits in a transaction, a migration and a backup, and restores as an ordinary user", async () => {
  await useDatabase(at({ search: "statement_timeout=100&options=-c%20lock_timeout%3D1" }));
  const file = path.join(folder, "theirs.backup");
  const createdAt = new Date("2019-02-03T01:04:05.678Z");
  await db().audit.create({ data: { actorName: "A", action: "timed", summary: "", createdAt } });

  const bare = await connectBare(url, {});
  await expect(bare.query("SELECT pg_sleep(5)")).rejects.toThrow(/timeout/);
  await bare.end();

  let waiting: Promise<unknown> | undefined;
  await transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE _prisma_migrations, graphile_worker.migrations`;
    waiting = Promise.all([migrate(url), backUp(url, file)]);
    await tx.$executeRaw`SELECT pg_sleep(0.8)`;
  });
  await waiting;

  await db().audit.deleteMany();
  await restore(url, file, { replace: true });
  expect(await db().audit.findMany({ where: { action: "timed" } })).toMatchObject([{ createdAt }]);
});

it("does the whole job behind PgBouncer in session mode, and refuses the other modes", async ({ skip }) => {
  skip(!PGBOUNCER, NO_POOLER);
  const through = await startPgBouncer(url);
  const pooled = at({ search: "options=-c%20work_mem%3D7MB" }, through("session"));
  await checkServer(pooled);
  await migrate(pooled);
  await useDatabase(pooled);
  const worker = startWorker(jobHandlers);
  try {
    const { id } = await developer(uploadBatch, { query: {} }, bytesOf([story("a"), story("b")]));
    await expect.poll(() => batchOf(id)).toMatchObject({ status: "in_review", rechecking: 0 });
    await decide(id, "approve");
    await sign(id);
    await askPush(id);
    await expect.poll(() => batchOf(id)).toMatchObject({ status: "pushed", counts: { pushed: 2 } });
    const { createdAt } = await db().batch.findUniqueOrThrow({ where: { id } });
    expect(Math.abs(Date.now() - createdAt.getTime())).toBeLessThan(3_600_000);
  } finally {
    await worker.stop();
  }
  const file = path.join(folder, "pooled.backup");
  await backUp(pooled, file);
  await restore(pooled, file, { replace: true });
  expect(await db().delivery.count()).toBe(2);
  await disconnect();

  const sentence =
    /^DATABASE_URL leads to a pooler in transaction or statement mode.*pool_mode = session[^\n]*\.\n?$/;
  expect(await runGalley(["worker"], { DATABASE_URL: through("transaction") })).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(sentence),
  });
  expect(await failureOf(checkServer(through("statement")))).toMatch(sentence);
  expect(await failureOf(checkServer(at({ password: "x" }, pooled)))).toMatch(/the user or the password/);
  expect(await failureOf(checkServer(at({ pathname: "x" }, pooled)))).toMatch(/no such database/);

  // A pooler that takes turns among several connections.
  const inTurn = (await startPgBouncer(url, "server_round_robin = 1"))("transaction");
  const clients = await Promise.all([1, 2].map(() => connectBare(inTurn, {})));
  for (const statement of ["BEGIN", "COMMIT"]) for (const client of clients) await client.query(statement);
  await Promise.all(clients.map((client) => client.end()));
  expect(await failureOf(checkServer(inTurn))).toMatch(sentence);
});

it("says what to set for a private authority, and each cure works", async () => {
  const tls = (search: string, hostname = "localhost") => at({ hostname, search });
  expect(await failureOf(checkServer(tls("sslmode=require")))).toMatch(/offers no TLS/);

  const { authorityFile, key, cert } = issueCertificate(folder);
  const { uid, gid } = statSync(path.join(folder, "postgres"));
  for (const [name, text] of Object.entries({ "server.key": key, "server.crt": cert })) {
    writeFileSync(path.join(folder, "postgres", name), text, { mode: 0o600 });
    chownSync(path.join(folder, "postgres", name), uid, gid);
  }
  await asAdmin("postgres", "ALTER SYSTEM SET ssl = on", "SELECT pg_reload_conf()");
  const warned = vi.spyOn(process, "emitWarning");
  await expect
    .poll(() => failureOf(checkServer(tls("sslmode=require"))))
    .toMatch(/add sslrootcert=\/path\/to\/authority.pem to DATABASE_URL, or use sslmode=no-verify/);

  const trusted = `sslrootcert=${authorityFile}`;
  expect(await failureOf(checkServer(tls(`sslmode=require&${trusted}`, "127.0.0.1")))).toMatch(
    /for another host/,
  );
  expect(await failureOf(checkServer(tls(`${trusted}x`)))).toMatch(/authority.pemx cannot be read/);
  for (const cured of [
    tls(`sslmode=require&${trusted}`),
    tls(`sslmode=verify-ca&${trusted}`, "127.0.0.1"),
    tls("sslmode=no-verify"),
  ]) {
    await checkServer(cured);
    await migrate(cured);
    await useDatabase(cured);
    expect(await db().$queryRaw`SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()`).toEqual([
      { ssl: true },
    ]);
  }
  expect(warned).not.toHaveBeenCalled();
});

it("gives the cause and the cure of each fault in one sentence, without the password", async () => {
  await asAdmin(
    "postgres",
    "CREATE DATABASE closed",
    "CREATE DATABASE latin ENCODING LATIN1 LOCALE 'C' LOCALE_PROVIDER libc TEMPLATE template0",
    "CREATE ROLE guest LOGIN PASSWORD 'hush'",
  );
  const readOnly = at({ search: "options=-c%20default_transaction_read_only%3Don" });
  const cases: [string, RegExp][] = [
    [at({ password: "hush-wrong" }), /does not accept the user or the password, so correct/],
    [at({ pathname: "none" }), /no such database, so make it with createdb/],
    [at({ pathname: "latin" }), /is in LATIN1 and Galley needs UTF8, so make one/],
    [
      at({ pathname: "closed" }),
      /GRANT CREATE ON DATABASE closed TO news; GRANT USAGE, CREATE ON SCHEMA public TO news/,
    ],
    [at({ username: "guest" }), /permission denied.*so connect as the user that owns/],
    [at({ search: "schema=galley" }), /only in the schema "public", so remove schema=galley/],
    [at({ search: "options=-csearch_path%3Dgalley,public" }), /so remove search_path=galley,public/],
    [at({ search: "options=--no-such-setting%3D1" }), /"no_such_setting", so check DATABASE_URL/],
    [url.replace("hush", "hush#"), /percent-encoded/],
    [readOnly, /read-only transaction\), so point DATABASE_URL at a database that can be written/],
  ];
  for (const [address, expected] of cases) {
    const sentence = await failureOf(
      checkServer(address).then(async () => {
        await migrate(address);
        await useDatabase(address);
        await db().workerHeartbeat.deleteMany();
      }),
    );
    expect(sentence).toMatch(expected);
    expect(sentence).not.toMatch(/hush|\n|\. /);
  }
  expect(() => refuseUnfit({ major: 14, encoding: "UTF8" })).toThrow(
    /Postgres 14 and Galley needs 15 or later, so/,
  );
});
