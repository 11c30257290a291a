import { randomBytes } from "node:crypto";
import type { Behaviour } from "@/lib/grafly/sandbox/answer";
import { startSandbox } from "@/lib/grafly/sandbox/start-sandbox";
import { pool } from "@/lib/server/platform/db/client";

const behaviours = new Map<string, Behaviour>();
let started: Promise<{ origin: string; apiKey: string }> | undefined;

async function start(): Promise<{ origin: string; apiKey: string }> {
  const apiKey = randomBytes(24).toString("hex");
  const { origin } = await startSandbox({
    query: (text, values) => pool().query(text, values),
    apiKey,
    behaviour: (entityId) => behaviours.get(entityId) ?? {},
  });
  return { origin, apiKey };
}

/**
 * Starts this process's sandbox server, if needed, and gives its address and key. The sandbox's data is in
 * the database, so every web or worker process serves the same sandbox on a loopback port of its own.
 */
export function localSandbox(entityId: string, behaviour: Behaviour): ReturnType<typeof start> {
  behaviours.set(entityId, behaviour);
  return (started ??= start());
}
