import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { readPolicy, updatePolicy } from "@/lib/server/archive/stored-checks/policy";
import { queueRecheck } from "@/lib/server/archive/stored-checks/queue-recheck";
import type { Tx } from "@/lib/server/platform/db/client";
import { vocabularyOf } from "./catalogue-items";

const sameSet = (a: string[], b: string[]): boolean =>
  a.length === b.length && a.every((item) => b.includes(item));

/**
 * Copies the tag types and system tag contexts of one catalogue into the target profile, which the gap rules
 * read. It prefers a real Graf.ly to a sandbox, then the default target, then production, then the catalogue
 * that was read last. The caller must hold the checking lock (`lockChecking`).
 */
export async function feedProfile(tx: Tx, actor: Actor | null): Promise<boolean> {
  const [source] = await tx.$queryRaw<{ id: string; name: string }[]>`
    SELECT id, name FROM target WHERE catalogue_read_at IS NOT NULL
    ORDER BY kind = 'sandbox', NOT is_default, kind <> 'production', catalogue_read_at DESC LIMIT 1`;
  if (!source) return false;

  const { profile } = await readPolicy(tx);
  const { tagTypes: read, contexts: systemTagContexts, namedContexts } = await vocabularyOf(tx, source.id);
  const tagTypes = read.length > 0 ? read : profile.tagTypes;
  if (sameSet(tagTypes, profile.tagTypes) && sameSet(systemTagContexts, profile.systemTagContexts))
    return false;

  await updatePolicy(tx, (policy) => ({
    ...policy,
    profile: { ...policy.profile, tagTypes, systemTagContexts, namedContexts },
  }));
  await queueRecheck(tx, "all", `The tag types or system tag contexts of ${source.name} were read`);
  await recordAudit(tx, actor, {
    action: "profile.feed",
    summary: `Took the tag types and system tag contexts of the target profile from ${source.name}`,
    detail: { tagTypes, systemTagContexts },
  });
  return true;
}
