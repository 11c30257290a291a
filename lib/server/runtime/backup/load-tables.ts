import { pipeline } from "node:stream/promises";
import pg from "pg";
import copy from "pg-copy-streams";
import type { OwnObjects } from "@/lib/server/platform/db/own-objects";
import type { SectionReader } from "./frames";
import { copyTarget, readTables, type Manifest, type Table } from "./manifest";

const FOREIGN_KEYS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS remove,
    format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(k.oid)) AS add
  FROM pg_constraint k JOIN pg_class c ON c.oid = conrelid
  WHERE contype = 'f' AND relnamespace = 'public'::regnamespace AND relname = ANY($1)`;

async function loadTable(
  client: pg.Client,
  table: Table,
  added: string[],
  reader: SectionReader,
): Promise<void> {
  const name = pg.escapeIdentifier(table.name);
  const alter = (change: string) => client.query(`ALTER TABLE ${name} ${change}`);
  await client.query(`TRUNCATE ${name}; ALTER TABLE ${name} DISABLE TRIGGER USER`);
  // COPY cannot pass over a column. One of type bytea takes the binary form of any value.
  for (const column of added) await alter(`ADD ${pg.escapeIdentifier(column)} bytea`);
  await pipeline(
    reader.section(),
    client.query(copy.from(`COPY ${copyTarget(table)} FROM STDIN (FORMAT binary)`)),
  );
  for (const column of added) await alter(`DROP ${pg.escapeIdentifier(column)}`);
  await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER; ANALYZE ${name}`);
}

/**
 * The rows come back as they were: no trigger counts them again, and no table has to wait for another. It returns
 * what it left out: columns that somebody added, and other programs' tables, which earlier releases backed up too.
 */
export async function loadTables(
  client: pg.Client,
  { tables }: Manifest,
  own: OwnObjects,
  reader: SectionReader,
): Promise<string[]> {
  const made = await readTables(client, own);
  const { rows: keys } = await client.query<{ remove: string; add: string }>(FOREIGN_KEYS, [[...own.TABLE]]);
  const leftOut: string[] = [];
  for (const { remove } of keys) await client.query(remove);
  for (const table of tables) {
    const ours = made.find(({ name }) => name === table.name);
    if (ours) {
      const added = table.columns.filter((column) => !ours.columns.includes(column));
      await loadTable(client, table, added, reader);
      leftOut.push(...added.map((column) => `${table.name}.${column}`));
    } else {
      await reader.skipSection();
      leftOut.push(table.name);
    }
  }
  await reader.end();
  for (const { add } of keys) await client.query(add);
  return leftOut;
}
