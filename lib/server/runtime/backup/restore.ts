import { createReadStream } from "node:fs";
import { json } from "node:stream/consumers";
import { createGunzip } from "node:zlib";
import pg from "pg";
import { Refusal } from "@/lib/server/platform/base/errors";
import {
  appliedMigrations,
  ownObjectsOf,
  type AppliedMigration,
} from "@/lib/server/platform/db/applied-migrations";
import { SERVING, withConnection } from "@/lib/server/platform/db/connect";
import {
  applyMigrations,
  lockMigrations,
  migrateQueue,
  pendingAfter,
  requireRightToCreate,
} from "@/lib/server/platform/db/migrate";
import { dropOwnObjects, type OwnObjects } from "@/lib/server/platform/db/own-objects";
import { LIVE_WORKERS } from "@/lib/server/platform/jobs/heartbeat";
import { damaged, SectionReader, SIGNATURE } from "./frames";
import { loadTables } from "./load-tables";
import { JOB_NAMES, Manifest, readSequences } from "./manifest";

const LIVE_SERVERS = `
  SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = '${SERVING}'`;

const DELETE_JOBS = `
  WITH deleted AS (
    DELETE FROM graphile_worker._private_jobs
    WHERE task_id IN (SELECT id FROM graphile_worker._private_tasks WHERE identifier = ANY($1))
    RETURNING job_queue_id
  )
  UPDATE graphile_worker._private_job_queues SET locked_at = NULL, locked_by = NULL
  WHERE id IN (SELECT job_queue_id FROM deleted)`;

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

const STILL_NEEDED = "2BP01";

export interface Restored extends Manifest {
  /** The tables and columns in the backup that are another program's. */
  leftOut: string[];
}

async function openBackup(file: string): Promise<{ manifest: Manifest; reader: SectionReader }> {
  // The reader reports any error. With `compose`, one that comes after the file's last byte would never reach it.
  const bytes = createGunzip().on("error", () => undefined);
  createReadStream(file)
    .on("error", (error) => bytes.destroy(error))
    .pipe(bytes);
  const reader = new SectionReader(bytes[Symbol.asyncIterator]());
  const start = await reader.take(SIGNATURE.length).catch(() => undefined);
  if (!start?.equals(SIGNATURE))
    throw new Refusal("invalid", `${file} is not a Galley backup; give a file that \`galley backup\` wrote.`);
  const manifest = Manifest.safeParse(await json(reader.section()).catch(() => undefined)).data;
  if (!manifest) throw damaged();
  return { manifest, reader };
}

async function refuseIfInUse(client: pg.Client, replace: boolean): Promise<void> {
  const found = async (sql: string): Promise<boolean> => Boolean((await client.query(sql)).rowCount);
  // A restore is also the cure for a database that has lost a table.
  const has = async (table: string, sql = `SELECT FROM ${table} LIMIT 1`): Promise<boolean> =>
    (await found(`SELECT WHERE to_regclass('${table}') IS NOT NULL`)) && found(sql);
  if ((await has("worker_heartbeat", LIVE_WORKERS)) || (await found(LIVE_SERVERS)))
    throw new Refusal("conflict", "Galley is running on this database; stop it first.");
  if (!replace && ((await has("batch")) || (await has('"user"')))) {
    throw new Refusal(
      "conflict",
      "This database already holds people or batches; add --force to replace them.",
    );
  }
}

async function removeGalley(client: pg.Client, applied: AppliedMigration[]): Promise<void> {
  await dropOwnObjects(client, ownObjectsOf(applied)).catch((error: pg.DatabaseError) => {
    if (error.code !== STILL_NEEDED) throw error;
    const needs = error.detail?.split("\n").join("; ");
    throw new Refusal(
      "conflict",
      `Nothing was changed, because something that is not Galley's uses its tables (${needs}); remove that first, or restore into another database.`,
    );
  });
  await client.query("DELETE FROM _prisma_migrations WHERE migration_name = ANY($1)", [
    applied.map(({ name }) => name),
  ]);
}

async function loadCountersAndJobs(client: pg.Client, manifest: Manifest, own: OwnObjects): Promise<void> {
  const ours = (await readSequences(client, own)).map(({ name }) => name);
  for (const { name, value } of manifest.sequences)
    if (ours.includes(name)) await client.query("SELECT setval(quote_ident($1), $2)", [name, value]);
  await client.query(DELETE_JOBS, [JOB_NAMES]);
  for (const { name, payload, queue, key } of manifest.jobs.filter((job) => JOB_NAMES.includes(job.name))) {
    await client.query("SELECT graphile_worker.add_job($1, $2, queue_name => $3, job_key => $4)", [
      name,
      payload,
      queue,
      key,
    ]);
  }
}

/**
 * Replaces Galley's data with a backup, all or nothing, and leaves the rest of the database alone. The tables are
 * made as the backup's release had them, filled, and then migrated, so a backup of any earlier release opens.
 */
export async function restore(url: string, file: string, { replace = false } = {}): Promise<Restored> {
  const { manifest, reader } = await openBackup(file);
  const pending = pendingAfter(manifest.migrations);
  const own = ownObjectsOf(manifest.migrations);
  return withConnection(url, async (client) => {
    await lockMigrations(client);
    const applied = await appliedMigrations(client);
    if (applied.length > 0) await refuseIfInUse(client, replace);
    await requireRightToCreate(client);
    await migrateQueue(url);
    await client.query("BEGIN");
    if (applied.length > 0) await removeGalley(client, applied);
    await applyMigrations(
      client,
      manifest.migrations.map(({ name }) => name),
    );
    const leftOut = await loadTables(client, manifest, own, reader).catch((error: unknown) => {
      // Class 22 is Postgres refusing a value.
      throw error instanceof pg.DatabaseError && error.code?.startsWith("22") ? damaged() : error;
    });
    await loadCountersAndJobs(client, manifest, own);
    await applyMigrations(client, pending);
    await client.query(HOLD_PUSHES);
    await client.query(LOOK_FIRST);
    await client.query(HOLD_MAIL);
    await client.query(
      "INSERT INTO audit (actor_name, action, summary) VALUES ('Galley', 'backup.restore', $1)",
      [`Restored the backup made at ${manifest.createdAt}`],
    );
    await client.query("COMMIT");
    return { ...manifest, leftOut };
  });
}
