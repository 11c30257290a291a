import type pg from "pg";
import { pool } from "@/lib/server/platform/db/client";

/** A worker that holds a page for longer than this has probably lost its machine. The waiting job is tried again. */
const PATIENCE = "2min";

/**
 * Says which worker has which numbered page of some work, so that no two do the same one. A claim is an advisory
 * lock of a connection, so Postgres frees it the moment that its worker is killed.
 */
export class Claims {
  private readonly client: pg.PoolClient;
  private readonly work: string;
  private refused: number[] = [];
  private asked: Promise<unknown> = Promise.resolve();

  constructor(client: pg.PoolClient, work: string) {
    this.client = client;
    this.work = `galley.pages ${work}`;
  }

  /** Returns those of the pages that no other worker has. */
  async take(pages: readonly number[]): Promise<number[]> {
    const taken = await this.where("pg_try_advisory_lock(work, page)", pages);
    this.refused.push(...pages.filter((page) => !taken.includes(page)));
    return taken;
  }

  async release(pages: readonly number[]): Promise<void> {
    await this.where("pg_advisory_unlock(work, page)", pages);
  }

  /** Waits until the other workers have committed, or given up, the earlier pages that were refused to this one. */
  async awaitOthers(before = Infinity): Promise<void> {
    const pages = this.refused.filter((page) => page < before);
    this.refused = this.refused.filter((page) => page >= before);
    if (pages.length === 0) return;
    const wait = `concat(set_config('lock_timeout', '${PATIENCE}', true), pg_advisory_lock_shared(work, page))`;
    await this.where(`CASE WHEN ${wait} <> '' THEN pg_advisory_unlock_shared(work, page) END`, pages);
  }

  private where(test: string, pages: readonly number[]): Promise<number[]> {
    const query = `SELECT page FROM (SELECT hashtext($1) AS work, unnest($2::int[]) AS page OFFSET 0) p WHERE ${test}`;
    // A connection takes one query at a time, and two pages of one worker may ask at once.
    const answer = this.asked.then(() => this.client.query<{ page: number }>(query, [this.work, pages]));
    this.asked = answer;
    return answer.then(({ rows }) => rows.map(({ page }) => page));
  }
}

/** Whatever `run` still holds when it ends is freed. */
export async function withClaims<T>(work: string, run: (claims: Claims) => Promise<T>): Promise<T> {
  const client = await pool().connect();
  try {
    return await run(new Claims(client, work));
  } finally {
    await client.query("SELECT pg_advisory_unlock_all()").then(
      () => client.release(),
      () => client.release(true),
    );
  }
}
