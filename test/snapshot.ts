// Puts a database back as it was, in place. A new copy costs far more, and its connections start cold.
import pg from "pg";

type Connection = Pick<pg.ClientBase, "query">;

export interface Snapshot {
  schema: string;
  /** The tables that are left as they are. */
  spared: string[];
  /** The statements that put back the rows and the counters. */
  refill: string[];
}

/** Objects below this number are Postgres's own. */
const OURS = 16_384;

/** Changes when anything is created, altered or dropped, as a changed row gets a new `xmin`. */
const SCHEMA = `
  SELECT md5(string_agg(part, ' ' ORDER BY part)) AS schema FROM (
    SELECT oid || relname AS part FROM pg_class WHERE oid >= ${OURS}
    UNION ALL SELECT sum(xmin::text::bigint)::text FROM pg_attribute WHERE attrelid >= ${OURS}
    ${["pg_trigger", "pg_proc", "pg_constraint", "pg_enum", "pg_namespace"]
      .map((catalog) => `UNION ALL SELECT oid || ':' || xmin FROM ${catalog} WHERE oid >= ${OURS}`)
      .join("\n")}
  ) parts`;

const USED_TABLES = `
  SELECT oid::regclass::text AS name FROM pg_class
  WHERE relkind = 'r' AND oid >= ${OURS} AND pg_relation_size(oid) > 0 AND relname <> ALL($1)`;

const COLUMNS = `
  SELECT string_agg(quote_ident(attname), ', ') AS list FROM pg_attribute
  WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = ''`;

const COUNTERS = `
  SELECT string_agg(format('setval(%L, %s, %L)', format('%I.%I', schemaname, sequencename),
    coalesce(last_value, start_value), last_value IS NOT NULL), ', ') AS list
  FROM pg_sequences WHERE sequencename NOT LIKE '%tasks_id_seq' OR NOT $1`;

const schemaOf = async (client: Connection): Promise<string> => (await client.query(SCHEMA)).rows[0].schema;

const usedTables = async (client: Connection, spared: string[]): Promise<string[]> =>
  (await client.query(USED_TABLES, [spared])).rows.map(({ name }) => name);

/** With `live`, it leaves alone what a running worker has stored about itself. */
export async function takeSnapshot(client: Connection, { live = false } = {}): Promise<Snapshot> {
  const spared = live ? ["worker_heartbeat", "_private_tasks"] : [];
  const refill: string[] = [];
  for (const table of await usedTables(client, spared)) {
    const [{ list }] = (await client.query(COLUMNS, [table])).rows;
    const [{ text }] = (await client.query(`SELECT array_agg(t.*)::text AS text FROM ${table} t`)).rows;
    if (!text) continue;
    const source = `unnest(${pg.escapeLiteral(text)}::${table}[])`;
    refill.push(`INSERT INTO ${table} (${list}) OVERRIDING SYSTEM VALUE SELECT ${list} FROM ${source}`);
  }
  refill.push(`SELECT ${(await client.query(COUNTERS, [live])).rows[0].list}`);
  return { schema: await schemaOf(client), spared, refill };
}

/**
 * Restores every row and counter, or returns false if it cannot: when a test has changed the schema, or the
 * database user is no superuser. The caller makes sure that nothing else is at work in the database.
 */
export async function rewind(client: Connection, snapshot: Snapshot): Promise<boolean> {
  const [{ is_superuser }] = (await client.query("SHOW is_superuser")).rows;
  if (is_superuser !== "on" || (await schemaOf(client)) !== snapshot.schema) return false;

  const tables = await usedTables(client, snapshot.spared);
  // As a replica, Postgres runs no triggers and checks no foreign keys.
  const asReplica = (statements: string[]) =>
    client.query(
      ["BEGIN", "SET LOCAL session_replication_role = replica", ...statements, "COMMIT"].join(";"),
    );
  await asReplica(tables.map((table) => `DELETE FROM ${table}`));
  // New rows then lie in the order in which they are written, as in a new table.
  await client.query(`VACUUM ${tables.join(", ")}`);
  const oids = `ANY(ARRAY[${tables.map(pg.escapeLiteral).join()}]::regclass[])`;
  await asReplica([
    ...snapshot.refill,
    // The planner must not remember the last test either.
    `UPDATE pg_class SET reltuples = -1, relpages = 0, relallvisible = 0 WHERE oid = ${oids}`,
    `DELETE FROM pg_statistic WHERE starelid = ${oids}`,
    "SELECT pg_stat_reset()",
  ]);
  return true;
}
