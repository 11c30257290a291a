import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { from as copyFrom } from "pg-copy-streams";
import { pool, Prisma } from "./client";

/** Raw SQL alone, which a Prisma client, a Prisma transaction and a bulk transaction all offer. */
export interface Sql {
  $queryRaw<Rows>(query: TemplateStringsArray, ...values: unknown[]): Promise<Rows>;
  $executeRaw(query: TemplateStringsArray, ...values: unknown[]): Promise<number>;
}

type Cell = string | number | boolean | null | readonly string[];

export interface Bulk extends Sql {
  /** Loads rows whose keys are the table's column names. */
  copy(table: string, rows: readonly Record<string, Cell>[]): Promise<void>;
}

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };
const SPECIAL = /[\\\t\n\r]/;
const PIECE_LENGTH = 64 * 1024;

function copyCell(cell: Cell | undefined): string {
  if (typeof cell === "string") {
    return SPECIAL.test(cell) ? cell.replace(/[\\\t\n\r]/g, (found) => ESCAPES[found] ?? found) : cell;
  }
  if (cell === null || cell === undefined) return "\\N";
  if (typeof cell !== "object") return String(cell);
  return copyCell(`{${cell.map((item) => `"${item.replace(/["\\]/g, "\\$&")}"`).join(",")}}`);
}

function* copyText(columns: string[], rows: readonly Record<string, Cell>[]): Generator<string> {
  let piece = "";
  for (const row of rows) {
    let separator = "";
    for (const column of columns) {
      piece += separator + copyCell(row[column]);
      separator = "\t";
    }
    piece += "\n";
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  if (piece) yield piece;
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
    async copy(table, rows) {
      if (!rows[0]) return;
      const columns = Object.keys(rows[0]);
      const sink = client.query(copyFrom(`COPY ${table} (${columns.join(",")}) FROM STDIN`));
      await pipeline(Readable.from(copyText(columns, rows)), sink);
    },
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
