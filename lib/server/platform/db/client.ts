import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import { log } from "@/lib/server/platform/base/log";
import { createPool } from "./connect";
import { PrismaClient, type Prisma } from "./generated/client";

export { Prisma } from "./generated/client";
export type Tx = Prisma.TransactionClient;

let connection: { pool: pg.Pool; prisma: PrismaClient } | undefined;

function connect(): NonNullable<typeof connection> {
  if (connection) return connection;
  const pool = createPool(process.env.DATABASE_URL, {
    min: 1,
    max: 20,
    // A new connection is slow until it has mapped the database's cache, so those that are warm are kept.
    idleTimeoutMillis: 600_000,
    allowExitOnIdle: true,
  });
  pool.on("error", (error) => log.warn({ error: error.message }, "database connection lost"));
  connection = { pool, prisma: new PrismaClient({ adapter: new PrismaPg(pool) }) };
  return connection;
}

/** Connects on first use, to `DATABASE_URL`, which start-up sets for the embedded database too. */
export const db = (): PrismaClient => connect().prisma;
export const pool = (): pg.Pool => connect().pool;

/** The time-outs allow for a change that spans a whole batch. */
export function transaction<T>(work: (tx: Tx) => Promise<T>): Promise<T> {
  return db().$transaction(work, { maxWait: 30_000, timeout: 3_600_000 });
}

export async function disconnect(): Promise<void> {
  const closing = connection;
  connection = undefined;
  await closing?.prisma.$disconnect();
  await closing?.pool.end();
}
