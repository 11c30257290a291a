import { setTimeout as sleep } from "node:timers/promises";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { REST_MS } from "@/lib/server/platform/db/overlap";
import { isStrained } from "@/lib/server/platform/db/strain";
import { withClaims, type Claims } from "./claims";
import { queueJob, type JobType } from "./job";

// Several workers share long work like this. Each worker that joins queues one more invitation, which only a
// worker that has not joined may take. So all of them join, however many there are, and one invitation is always
// left over in case they die. Each then claims the pages that are free.

const joined: string[] = [];

/** The invitations that this process must leave to others. */
export const joinedWork = (): string[] => [...joined];

const keyOf = ({ name }: { name: string }, payload: unknown): string => `${name} ${JSON.stringify(payload)}`;

export async function invite<Payload>(tx: Sql, type: JobType<Payload>, payload: Payload): Promise<void> {
  await queueJob(tx, type, payload, { key: keyOf(type, payload), flag: type.name });
}

/** For work that is done, where it would cost the next worker much to find that out. */
export async function endInvitation<Payload>(
  tx: Sql,
  type: JobType<Payload>,
  payload: Payload,
): Promise<void> {
  await tx.$executeRaw`
    DELETE FROM graphile_worker._private_jobs WHERE key = ${keyOf(type, payload)} AND locked_by IS NULL`;
}

/** Takes part in the work to which `type` invites. `name` tells it from other work of that type. */
export async function join<T>(
  type: { name: string },
  name: string,
  run: (claims: Claims) => Promise<T>,
): Promise<T> {
  joined.push(type.name);
  try {
    return await withClaims(name, run);
  } finally {
    joined.splice(joined.indexOf(type.name), 1);
  }
}

/**
 * Works on two pages at a time, so that Node and Postgres are both busy. While the console's reads are slow,
 * it works on one, so that a core is free for the console. It stops at the first failure, once both have ended.
 */
export async function twoAtATime<Page>(
  pages: AsyncIterable<Page>,
  work: (page: Page) => Promise<unknown>,
): Promise<void> {
  const running = new Set<Promise<unknown>>();
  const failures: unknown[] = [];
  try {
    for await (const page of pages) {
      const one: Promise<unknown> = work(page)
        .catch((error: unknown) => failures.push(error))
        .then(() => running.delete(one));
      running.add(one);
      if (isStrained()) await Promise.all(running).then(() => sleep(REST_MS));
      else if (running.size === 2) await Promise.race(running);
      if (failures.length > 0) break;
    }
  } finally {
    await Promise.all(running);
  }
  if (failures.length > 0) throw failures[0];
}
