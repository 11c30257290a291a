import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Policy } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { lockChecking } from "./lock";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredPolicy } from "./stored-json";

let latest = { stored: "{}", policy: DEFAULT_POLICY };

/** Returns the same object for as long as the policy is unchanged, so that callers can tell when it changes. */
export async function readPolicy(tx: Sql): Promise<Policy> {
  const [row] = await tx.$queryRaw<{ value: string }[]>`SELECT value FROM setting WHERE name = 'policy'`;
  const stored = row?.value ?? "{}";
  if (stored !== latest.stored) {
    latest = { stored, policy: { ...DEFAULT_POLICY, ...parseStored(StoredPolicy, stored) } };
  }
  return latest.policy;
}

/** The caller queues the re-check of whatever the edit concerns. */
export async function updatePolicy(tx: Sql, edit: (policy: Policy) => Policy): Promise<Policy> {
  await lockChecking(tx);
  const policy = edit(structuredClone(await readPolicy(tx)));
  await tx.$executeRaw`
    INSERT INTO setting (name, value) VALUES ('policy', ${JSON.stringify(policy)})
    ON CONFLICT (name) DO UPDATE SET value = excluded.value`;
  return policy;
}
