import type { z } from "zod";
import type { Sql } from "@/lib/server/platform/db/bulk";

/** A kind of background work. It must be safe to run twice, and to cut off at any point. */
export interface JobType<Payload> {
  name: string;
  payload: z.ZodType<Payload>;
}

export interface JobHandler {
  name: string;
  /** `signal` fires when the worker is stopping; throw its reason and the job runs again later. */
  run(payload: unknown, signal: AbortSignal): Promise<void>;
}

export function handleJob<Payload>(
  type: JobType<Payload>,
  run: (payload: Payload, signal: AbortSignal) => Promise<void>,
): JobHandler {
  return { name: type.name, run: (payload, signal) => run(type.payload.parse(payload), signal) };
}

export interface JobOptions {
  /** A waiting job with the same key is replaced. */
  key?: string;
  /** Jobs in one queue run one at a time. */
  queue?: string;
  runAt?: Date;
  /** A worker that has joined the work of this name leaves the job to the others. */
  flag?: string;
}

/** Queues the job in the transaction of the change that calls for it. */
export async function queueJob<Payload>(
  tx: Sql,
  type: JobType<Payload>,
  payload: Payload,
  { key, queue, runAt, flag }: JobOptions = {},
): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(${type.name}::text, ${JSON.stringify(payload)}::text::json,
      queue_name => ${queue ?? null}::text, run_at => ${runAt ?? null}::timestamptz, job_key => ${key ?? null}::text,
      flags => nullif(ARRAY[${flag ?? ""}::text], '{""}'))`;
}
