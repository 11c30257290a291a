import { setTimeout as sleep } from "node:timers/promises";
import type { Health } from "@/lib/api/system";
import { pool } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { LIVE_WORKERS } from "@/lib/server/platform/jobs/heartbeat";
import { version } from "@/package.json";

/** If the database's machine is gone, a query neither succeeds nor fails, so the check needs a time limit. */
const TIMEOUT_MS = 10_000;

export async function checkHealth(): Promise<Health> {
  const answer = await Promise.race([
    pool().query(LIVE_WORKERS),
    sleep(TIMEOUT_MS, undefined, { ref: false }),
  ]);
  if (!answer) throw new Refusal("unavailable", "The database is not answering in time.");
  const workers = answer.rowCount;
  if (!workers) throw new Refusal("unavailable", "No worker is running, so uploads and pushes are waiting.");
  return { status: "ok", version, workers };
}
