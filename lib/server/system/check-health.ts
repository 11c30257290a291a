import type { Health } from "@/lib/api/system";
import { pool } from "@/lib/server/db/client";
import { Refusal } from "@/lib/server/errors";
import { LIVE_WORKERS } from "@/lib/server/jobs/heartbeat";
import { version } from "@/package.json";

export async function checkHealth(): Promise<Health> {
  const { rowCount: workers } = await pool().query(LIVE_WORKERS);
  if (!workers) throw new Refusal("unavailable", "No worker is running, so uploads and pushes are waiting.");
  return { status: "ok", version, workers };
}
