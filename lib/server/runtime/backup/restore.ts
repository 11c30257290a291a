import { createReadStream } from "node:fs";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import pg from "pg";
import copy from "pg-copy-streams";
import { SERVING, withConnection } from "@/lib/server/platform/db/connect";
import { hasTable } from "@/lib/server/platform/db/has-table";
import { applyMigrations, knownMigrations, migrateQueue } from "@/lib/server/platform/db/migrate";
import { Refusal } from "@/lib/server/platform/base/errors";
import { LIVE_WORKERS } from "@/lib/server/platform/jobs/heartbeat";
import { damaged, SectionReader, SIGNATURE } from "./frames";
import { copyTarget, Manifest } from "./manifest";

const FOREIGN_KEYS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS remove,
    format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
  FROM pg_constraint WHERE contype = 'f' AND connamespace = 'public'::regnamespace`;

const LIVE_SERVERS = `
  SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = '${SERVING}'`;

// The restored ledger does not know what was sent after the backup, so resuming blindly could send it twice.
const HOLD_PUSHES = `
  UPDATE push SET status = 'paused', look_first = true, per_second = NULL,
    reason = 'A backup was restored. On resuming, each article is looked up before it is sent.'
  WHERE ended_at IS NULL`;

// Any batch may have been pushed since, even one that the backup lacks. A sandbox is restored with its ledger.
const LOOK_FIRST = "UPDATE target SET look_first = true WHERE url IS NOT NULL";

// Mail that was waiting at the time of the backup has probably gone since.
const HOLD_MAIL = `
  UPDATE mail SET status = 'unsure', problem = 'A backup was restored, and this mail may have been sent since.'
  WHERE status IN ('waiting', 'sending');
  UPDATE inbox_entry SET awaits_digest = false WHERE awaits_digest`;

async function openBackup(file: string): Promise<{ manifest: Manifest; reader: SectionReader }> {
  const bytes = createReadStream(file).compose(createGunzip());
  const reader = new SectionReader(bytes[Symbol.asyncIterator]());
  const start = await reader.take(SIGNATURE.length).catch(() => undefined);
  if (!start?.equals(SIGNATURE)) throw new Refusal("invalid", `${file} is not a Galley backup.`);
  const manifest = Manifest.safeParse(await json(reader.section()).catch(() => undefined)).data;
  if (!manifest) throw damaged();
  return { manifest, reader };
}

async function refuseIfInUse(client: pg.Client, replace: boolean): Promise<void> {
  const found = async (sql: string): Promise<boolean> => Boolean((await client.query(sql)).rowCount);
  if (!(await hasTable(client, "worker_heartbeat"))) {
    if (!(await found("SELECT FROM pg_tables WHERE schemaname = 'public'"))) return;
    throw new Refusal(
      "conflict",
      "This database holds tables that are not Galley's; restore into an empty one.",
    );
  }
  if ((await found(LIVE_WORKERS)) || (await found(LIVE_SERVERS)))
    throw new Refusal("conflict", "Galley is running on this database; stop it first.");
  if (!replace && (await found('SELECT FROM batch UNION ALL SELECT FROM "user" LIMIT 1'))) {
    throw new Refusal(
      "conflict",
      "This database already holds people or batches; add --force to replace them.",
    );
  }
}

/** The rows come back as they were: no trigger counts them again, and no table has to wait for another. */
async function loadTables(client: pg.Client, { tables }: Manifest, reader: SectionReader): Promise<void> {
  const { rows: keys } = await client.query<{ remove: string; add: string }>(FOREIGN_KEYS);
  for (const { remove } of keys) await client.query(remove);
  for (const table of tables) {
    const name = pg.escapeIdentifier(table.name);
    await client.query(`TRUNCATE ${name}; ALTER TABLE ${name} DISABLE TRIGGER USER`);
    await pipeline(
      reader.section(),
      client.query(copy.from(`COPY ${copyTarget(table)} FROM STDIN (FORMAT binary)`)),
    );
    await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER; ANALYZE ${name}`);
  }
  await reader.end();
  for (const { add } of keys) await client.query(add);
}

async function loadCountersAndJobs(client: pg.Client, { sequences, jobs }: Manifest): Promise<void> {
  for (const { name, value } of sequences)
    await client.query("SELECT setval(quote_ident($1), $2)", [name, value]);
  await client.query("TRUNCATE graphile_worker._private_jobs, graphile_worker._private_job_queues");
  for (const { name, payload, queue, key } of jobs) {
    await client.query("SELECT graphile_worker.add_job($1, $2, queue_name => $3, job_key => $4)", [
      name,
      payload,
      queue,
      key,
    ]);
  }
}

/**
 * Replaces the database with a backup, all or nothing. The tables are made as the backup's release had them,
 * filled, and then migrated, so a backup of any earlier release opens.
 */
export async function restore(url: string, file: string, { replace = false } = {}): Promise<Manifest> {
  const { manifest, reader } = await openBackup(file);
  await withConnection(url, async (client) => {
    await refuseIfInUse(client, replace);
    await migrateQueue(url);
    await client.query("BEGIN; DROP SCHEMA public CASCADE; CREATE SCHEMA public");
    await applyMigrations(
      client,
      manifest.migrations.map(({ name }) => name),
    );
    await loadTables(client, manifest, reader).catch((error: unknown) => {
      // Class 22 is Postgres refusing a value.
      throw error instanceof pg.DatabaseError && error.code?.startsWith("22") ? damaged() : error;
    });
    await loadCountersAndJobs(client, manifest);
    await applyMigrations(client, knownMigrations());
    await client.query(HOLD_PUSHES);
    await client.query(LOOK_FIRST);
    await client.query(HOLD_MAIL);
    await client.query(
      "INSERT INTO audit (actor_name, action, summary) VALUES ('Galley', 'backup.restore', $1)",
      [`Restored the backup made at ${manifest.createdAt}`],
    );
    await client.query("COMMIT");
  });
  return manifest;
}
