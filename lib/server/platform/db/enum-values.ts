// Postgres refuses to use an enum value in the transaction that added it, and all pending migrations run in
// one transaction. So the runner adds each such value earlier, and its `ADD VALUE` finds nothing left to do.
import type pg from "pg";

const ADD_VALUE = /^ALTER TYPE "?(\w+)"? ADD VALUE (?:IF NOT EXISTS )?('\w+');/gm;
const CREATE_ENUM = /^(CREATE TYPE "?(\w+)"? AS ENUM \([^)]*)\)/gm;

const additionsIn = (migrations: string[]): { type: string; value: string }[] =>
  [...migrations.join("\n").matchAll(ADD_VALUE)].map(([, type = "", value = ""]) => ({ type, value }));

/** For enums that exist already. Call it outside a transaction. If a migration then fails, the values stay unused. */
export async function addEnumValues(
  client: pg.Client,
  existing: Set<string>,
  pending: string[],
): Promise<void> {
  for (const { type, value } of additionsIn(pending)) {
    if (existing.has(type)) await client.query(`ALTER TYPE "${type}" ADD VALUE IF NOT EXISTS ${value}`);
  }
}

/** A migration's SQL in which each new enum starts with the values that any of `migrations` adds to it. */
export function withEnumValues(sql: string, migrations: string[]): string {
  const additions = additionsIn(migrations);
  return sql
    .replace(CREATE_ENUM, (_, start: string, name: string) => {
      const values = additions.flatMap(({ type, value }) => (type === name ? [value] : []));
      return `${[start, ...new Set(values)].join(", ")})`;
    })
    .replace(ADD_VALUE, `ALTER TYPE "$1" ADD VALUE IF NOT EXISTS $2;`);
}
