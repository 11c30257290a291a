// Background work can fill a small machine. A web process whose reads have become slow says so through
// Postgres, and every worker eases off for a while.
import type pg from "pg";
import { pool } from "./client";

const CHANNEL = "galley_strain";
const SLOW_MS = 150;
/** One slow read may just be a large one. This many within the window are a strain. */
const [SLOW_READS, WINDOW_MS] = [3, 2000];
const EASE_MS = 5000;

let slowReads: number[] = [];
let strainedUntil = 0;

export function noteRead(ms: number): void {
  if (ms < SLOW_MS) return;
  const now = performance.now();
  slowReads = [...slowReads.filter((at) => at > now - WINDOW_MS), now];
  if (slowReads.length < SLOW_READS) return;
  slowReads = [];
  pool()
    .query(`NOTIFY ${CHANNEL}`)
    .catch(() => undefined);
}

export async function listenForStrain(client: pg.Client): Promise<void> {
  client.on("notification", () => (strainedUntil = performance.now() + EASE_MS));
  await client.query(`LISTEN ${CHANNEL}`);
}

export const isStrained = (): boolean => performance.now() < strainedUntil;
