import type { Sql } from "@/lib/server/platform/db/bulk";

/**
 * Checks run one page at a time across all processes, because the first definition of an object wins.
 * A transaction that changes what checks depend on takes the same lock, before any other.
 */
export async function lockChecking(tx: Sql): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('galley.checking'))`;
}
