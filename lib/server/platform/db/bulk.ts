import { finished } from "node:stream/promises";
import type pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { pool, Prisma } from "./client";
import { CopyWriter, type Row } from "./copy-binary";

/** Raw SQL alone, which a Prisma client, a Prisma transaction and a bulk transaction all offer. */
export interface Sql {
  $queryRaw<Rows>(query: TemplateStringsArray, ...values: unknown[]): Promise<Rows>;
  $executeRaw(query: TemplateStringsArray, ...values: unknown[]): Promise<number>;
}

export interface Bulk extends Sql {
  /** Loads rows whose keys are the table's column names. */
  copy(table: string, rows: readonly Row[]): Promise<void>;
}

const columnTypes = new Map<string, Map<string, string>>();
let spareWriter: CopyWriter | undefined;

async function typesOf(client: pg.PoolClient, table: string): Promise<Map<string, string>> {
  const known = columnTypes.get(table);
  if (known) return known;
  // In binary COPY an enum is written as its label, like text.
  const { rows } = await client.query<{ attname: string; typname: string }>(
    `SELECT attname, CASE typtype WHEN 'e' THEN 'text' ELSE typname END AS typname
     FROM pg_attribute JOIN pg_type t ON t.oid = atttypid WHERE attrelid = $1::regclass`,
    [table],
  );
  const types = new Map(rows.map(({ attname, typname }) => [attname, typname]));
  columnTypes.set(table, types);
  return types;
}

async function copyRows(client: pg.PoolClient, table: string, rows: readonly Row[]): Promise<void> {
  if (!rows[0]) return;
  const columns = Object.keys(rows[0]);
  const types = await typesOf(client, table);
  const writer = spareWriter ?? new CopyWriter();
  spareWriter = undefined;
  const bytes = writer.encode(columns, types, rows);
  await finished(client.query(copyFrom(`COPY ${table} (${columns.join(",")}) FROM STDIN BINARY`)).end(bytes));
  spareWriter = writer;
}

/** A transaction on the driver itself, for work that needs `COPY`, which Prisma cannot run. */
export async function bulkTransaction<T>(work: (bulk: Bulk) => Promise<T>): Promise<T> {
  const client = await pool().connect();
  const run = (query: TemplateStringsArray, values: unknown[]) => {
    const statement = Prisma.sql(query, ...values);
    return client.query(statement.text, statement.values);
  };
  const bulk: Bulk = {
    $queryRaw: async <Rows>(query: TemplateStringsArray, ...values: unknown[]) =>
      (await run(query, values)).rows as Rows,
    $executeRaw: async (query, ...values) => (await run(query, values)).rowCount ?? 0,
    copy: (table, rows) => copyRows(client, table, rows),
  };

  try {
    await client.query("BEGIN");
    const result = await work(bulk);
    await client.query("COMMIT");
    client.release();
    return result;
  } catch (error) {
    // Closing the connection rolls back, even in the middle of a COPY.
    client.release(true);
    throw error;
  }
}

/**
 * For a page of work that a job would simply do again after a power cut. Its commit does not wait for the disk.
 * The first ordinary commit after it does, for both, so no decision can outlast the page that it was made on.
 */
export function repeatableTransaction<T>(work: (bulk: Bulk) => Promise<T>): Promise<T> {
  return bulkTransaction(async (bulk) => {
    await bulk.$executeRaw`SET LOCAL synchronous_commit = off`;
    return work(bulk);
  });
}
