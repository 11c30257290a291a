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
 * This process's door to the sandbox. The storage is in the database, so each web or worker process,
 * on whatever machine, opens its own loopback port to the same sandbox.
 */
export function localSandbox(entityId: string, behaviour: Behaviour): ReturnType<typeof start> {
  behaviours.set(entityId, behaviour);
  return (started ??= start());
}
