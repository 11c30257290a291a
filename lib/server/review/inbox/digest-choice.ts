import type { Reply } from "@/lib/api/endpoint";
import type { getDigest } from "@/lib/api/inbox";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { db, transaction } from "@/lib/server/platform/db/client";
import { mailSettings } from "@/lib/server/platform/mail/mail-settings";

export async function readDigestChoice({ id }: Actor): Promise<Reply<typeof getDigest>> {
  const { wantsDigest } = await db().user.findUniqueOrThrow({ where: { id } });
  return { wanted: wantsDigest, everyMinutes: mailSettings()?.digestMinutes ?? null };
}

export async function saveDigestChoice(actor: Actor, wanted: boolean): Promise<Reply<typeof getDigest>> {
  await transaction(async (tx) => {
    const { count } = await tx.user.updateMany({
      where: { id: actor.id, wantsDigest: !wanted },
      data: { wantsDigest: wanted },
    });
    const summary = `Turned their digest ${wanted ? "on" : "off"}`;
    if (count > 0) await recordAudit(tx, actor, { action: "person.digest", summary });
  });
  return readDigestChoice(actor);
}
