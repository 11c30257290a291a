import type { Sql } from "@/lib/server/platform/db/bulk";

/** The transactions that hold the lock together with others. */
const sharing = new WeakSet<Sql>();

class MustBeAlone extends Error {}

/** Call it before writing anything that another document's check reads: an object, an id or a standing. */
export function requireAlone(tx: Sql): void {
  if (sharing.has(tx)) throw new MustBeAlone();
}

/**
 * Changes to what checks depend on are made one at a time across all processes, because the first definition
 * of an object wins. A transaction that makes one takes this lock before any other.
 */
export async function lockChecking(tx: Sql): Promise<void> {
  requireAlone(tx);
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('galley.checking'))`;
}

/**
 * Runs a page of checks while other pages run too. Most re-checks change only their own documents' results,
 * and so their order does not matter. If `check` turns out to change more, it is undone and run again alone.
 */
export async function besideOtherChecks<T>(tx: Sql, check: () => Promise<T>): Promise<T> {
  await tx.$executeRaw`SAVEPOINT beside`;
  await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtext('galley.checking'))`;
  sharing.add(tx);
  try {
    return await check();
  } catch (error) {
    if (!(error instanceof MustBeAlone)) throw error;
  } finally {
    sharing.delete(tx);
  }
  // This frees the shared lock too. Two pages that each kept it and asked for the whole lock would wait for ever.
  await tx.$executeRaw`ROLLBACK TO beside`;
  await lockChecking(tx);
  return check();
}
