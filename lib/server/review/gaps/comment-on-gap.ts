import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { notifyMentioned } from "@/lib/server/review/inbox/notify-mentioned";
import { findGap } from "./find-gap";

export async function commentOnGap(actor: Actor, cause: string, text: string): Promise<void> {
  await transaction(async (tx) => {
    const { title } = await findGap(tx, cause);
    await tx.gapNote.create({
      data: { cause, kind: "comment", text: storable(text), actorName: actor.name },
    });
    await recordAudit(tx, actor, {
      action: "gap.comment",
      summary: `Commented on the gap “${title}”`,
      detail: { cause, text },
    });
    const link = `/gaps?${new URLSearchParams({ gap: cause })}`;
    await notifyMentioned(tx, actor, { summary: `mentioned you on the gap “${title}”`, text, link });
  });
}
