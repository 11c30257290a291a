import { z } from "zod";
import type { Actor } from "@/lib/api/roles";
import { hostEntry } from "@/lib/core/html/allowed-url";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { setting } from "@/lib/server/platform/settings/setting";

/** Each host is named several times in a response header, which proxies limit in size. */
const MAX_HOSTS = 100;

const hostsSetting = setting("allowed-hosts", z.object({ hosts: z.array(z.string()).default([]) }));

export async function readAllowedHosts(tx: Tx): Promise<string[]> {
  return (await hostsSetting.read(tx)).hosts;
}

export async function setHostAllowed(actor: Actor, typed: string, allowed: boolean): Promise<void> {
  const host = hostEntry(typed);
  if (!host) throw new Refusal("invalid", "Give a host such as img.example.org or *.example.org.");

  await transaction(async (tx) => {
    // The list is one value, so two admins at once would otherwise lose a change.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('allowed-hosts'))`;
    const before = await readAllowedHosts(tx);
    if (before.includes(host) === allowed) return;
    const hosts = allowed ? [...before, host].sort() : before.filter((entry) => entry !== host);
    if (hosts.length > MAX_HOSTS) {
      throw new Refusal(
        "too_large",
        `Up to ${MAX_HOSTS} hosts can be allowed. One *.example.org covers many.`,
      );
    }
    await hostsSetting.write(tx, { hosts });
    await recordAudit(tx, actor, {
      action: allowed ? "host.allow" : "host.disallow",
      summary: allowed ? `Allowed media from ${host}` : `Stopped allowing media from ${host}`,
    });
  });
}
