import { Appearance } from "@/lib/api/appearance";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Policy } from "@/lib/core/model/types";
import type { Sql } from "@/lib/server/platform/db/bulk";
import { lockChecking } from "./lock";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredPolicy } from "./stored-json";

/** These two are stored with the appearance, where an admin sets them. */
const SiteSettings = Appearance.pick({ timeZone: true, originalUrlPattern: true });

/** These tables are looked up by text that a person gave, so `__proto__` and `constructor` must find nothing. */
function withBareTables(policy: Policy): Policy {
  const bare = <Table extends object>(table: Table): Table =>
    Object.setPrototypeOf({ ...table }, null) as Table;
  const { levels, resolutions, merges } = policy;
  return { ...policy, levels: bare(levels), resolutions: bare(resolutions), merges: bare(merges) };
}

let latest = { stored: "{}", appearance: "{}", policy: withBareTables(DEFAULT_POLICY) };

/** Returns the same object for as long as the policy is unchanged, so that callers can tell when it changes. */
export async function readPolicy(tx: Sql): Promise<Policy> {
  const rows = await tx.$queryRaw<{ name: string; value: string }[]>`
    SELECT name, value FROM setting WHERE name IN ('policy', 'appearance')`;
  const valueOf = (wanted: string): string => rows.find(({ name }) => name === wanted)?.value ?? "{}";
  const [stored, appearance] = [valueOf("policy"), valueOf("appearance")];
  if (stored !== latest.stored || appearance !== latest.appearance) {
    const site = parseStored(SiteSettings, appearance);
    latest = {
      stored,
      appearance,
      policy: withBareTables({ ...DEFAULT_POLICY, ...parseStored(StoredPolicy, stored), ...site }),
    };
  }
  return latest.policy;
}

/** The caller queues the re-check of whatever the edit concerns. */
export async function updatePolicy(tx: Sql, edit: (policy: Policy) => Policy): Promise<Policy> {
  await lockChecking(tx);
  const policy = edit(structuredClone(await readPolicy(tx)));
  const { timeZone: _zone, originalUrlPattern: _pattern, ...own } = policy;
  await tx.$executeRaw`
    INSERT INTO setting (name, value) VALUES ('policy', ${JSON.stringify(own)})
    ON CONFLICT (name) DO UPDATE SET value = excluded.value`;
  return policy;
}
