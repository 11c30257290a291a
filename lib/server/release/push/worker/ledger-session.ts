import type pg from "pg";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { Prisma } from "@/lib/server/platform/db/client";
import { connect } from "@/lib/server/platform/db/connect";
import { ledgerLock } from "@/lib/server/release/targets/lock-targets";

/**
 * Holds the ledger's lock for one target, on a database connection of its own. Only the worker that holds
 * this lock may send to the target. Every ledger write uses the same connection, so a worker that has lost
 * the lock cannot write. A killed worker loses the lock at once. A frozen or disconnected worker loses it
 * after 20 seconds, when Postgres ends the idle session.
 */
export class LedgerSession implements Sql {
  #last: Promise<unknown> = Promise.resolve();

  private constructor(private readonly client: pg.Client) {}

  /** Returns `null` while another worker holds the lock. */
  static async take(targetId: string): Promise<LedgerSession | null> {
    const session = new LedgerSession(await connect(process.env.DATABASE_URL, "galley ledger"));
    let taken = false;
    try {
      const [row] = await session.$queryRaw<{ taken: boolean }[]>`
        SELECT pg_try_advisory_lock(hashtextextended(${ledgerLock(targetId)}, 0)) AS taken,
          set_config('idle_session_timeout', '20s', false), set_config('synchronous_commit', 'on', false)`;
      taken = row?.taken === true;
      return taken ? session : null;
    } finally {
      if (!taken) await session.close();
    }
  }

  async $queryRaw<Rows>(query: TemplateStringsArray, ...values: unknown[]): Promise<Rows> {
    return (await this.#run(Prisma.sql(query, ...values))).rows as Rows;
  }

  async $executeRaw(query: TemplateStringsArray, ...values: unknown[]): Promise<number> {
    return (await this.#run(Prisma.sql(query, ...values))).rowCount ?? 0;
  }

  async close(): Promise<void> {
    await this.#last;
    await this.client.end();
  }

  #run({ text, values }: Prisma.Sql): Promise<pg.QueryResult> {
    const result = this.#last.then(() => this.client.query(text, values));
    this.#last = result.catch(() => undefined);
    return result;
  }
}
