import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { uploadBatch } from "@/lib/api/batches";
import { getPush, startPush } from "@/lib/api/push";
import { db, pool } from "@/lib/server/platform/db/client";
import { anonymous, tokenAs, uploadAndRead } from "@/test/api";
import { countsOf, decide, developer, exportOf, lead, sign, story } from "@/test/archive";
import { bytesOf, withToken } from "@/test/client";
import { emptyDatabase, useDatabase } from "@/test/database";
import { serveGalley } from "@/test/galley-process";
import { runJobs } from "@/test/jobs";
import { backUp } from "./back-up";
import { restore } from "./restore";

const folder = mkdtempSync(path.join(tmpdir(), "galley-"));
const file = path.join(folder, "whole.backup");
afterAll(() => rmSync(folder, { recursive: true }));

/** Every row of every table as text, bar what a restore changes on purpose. */
async function contents(): Promise<Record<string, string[]>> {
  const { rows } = await pool().query(`
    SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename NOT IN ('_prisma_migrations', 'push')`);
  const tables: Record<string, string[]> = {};
  for (const { tablename } of rows) {
    const all = await pool().query(
      `SELECT t::text AS row FROM "${tablename}" t WHERE t::text NOT LIKE '%backup.restore%' ORDER BY 1`,
    );
    tables[tablename] = all.rows.map(({ row }) => row);
  }
  return tables;
}

let before: Record<string, string[]>;
let signed: string;
let unread: string;
let exported: string;
let token: string;

async function restored(): Promise<string> {
  const url = await emptyDatabase();
  await restore(url, file);
  await useDatabase(url);
  return url;
}

beforeAll(async () => {
  token = await tokenAs("lead");
  signed = await uploadAndRead([
    story("a", { text: "Olá\t\\.\n😀" }),
    story("b", { text: "long ".repeat(500_000) }),
  ]);
  await decide(signed, "approve");
  await sign(signed);
  exported = await exportOf(signed);
  await lead(startPush, { params: { id: signed }, body: {} });
  unread = (await developer(uploadBatch, { query: {} }, bytesOf([story("c")]))).id;
  before = await contents();
  await backUp(process.env.DATABASE_URL!, file);
});

it("brings back every row, and work goes on from there", async () => {
  await restored();
  expect(await contents()).toEqual(before);
  expect(await (await anonymous.fetch(`/api/v1/batches/${signed}/export`, withToken(token))).text()).toBe(
    exported,
  );

  await runJobs();
  expect(await countsOf(unread)).toMatchObject({ articles: 1 });
  expect(await countsOf(signed)).toMatchObject({ articles: 2, approved: 2, pushed: 0 });
  expect((await lead(getPush, { params: { id: signed }, query: {} })).push).toMatchObject({
    status: "paused",
  });
  expect(await db().push.findMany()).toMatchObject([{ lookFirst: true }]);
});

it("replaces data only when told to, and never under a running Galley", async () => {
  const url = await restored();
  await uploadAndRead([story("later")]);
  await expect(restore(url, file)).rejects.toThrow(/--force/);
  await db().workerHeartbeat.create({ data: { id: "alive", beatAt: new Date(Date.now() + 3_600_000) } });
  await expect(restore(url, file, { replace: true })).rejects.toThrow(/stop it first/);
  await db().workerHeartbeat.deleteMany();
  await restore(url, file, { replace: true });
  expect(await contents()).toEqual(before);

  const server = await serveGalley({ DATABASE_URL: url, GALLEY_DATA_DIR: folder }, ["--no-worker"]);
  try {
    await expect(restore(url, file, { replace: true })).rejects.toThrow(/stop it first/);
  } finally {
    await server.stop();
  }
});

it("changes nothing when the file is cut off, altered or no backup", async () => {
  const url = await restored();
  const whole = readFileSync(file);
  const altered = whole.map((byte, at) => (at === whole.length - 6 ? ~byte : byte));
  const cases = [
    [whole.subarray(0, whole.length * 0.8), /damaged or cut off/],
    [altered, /damaged or cut off/],
    ["{}", /not a Galley backup/],
  ] as const;
  for (const [bytes, message] of cases) {
    writeFileSync(path.join(folder, "bad"), bytes);
    await expect(restore(url, path.join(folder, "bad"), { replace: true })).rejects.toThrow(message);
  }
  expect(await contents()).toEqual(before);
});
