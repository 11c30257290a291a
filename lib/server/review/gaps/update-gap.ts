import type { Parsed } from "@/lib/api/endpoint";
import type { updateGap as endpoint } from "@/lib/api/gaps";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { findGap } from "./find-gap";

export async function updateGap(
  actor: Actor,
  { cause, ownerId, ticketUrl: typed }: Parsed<typeof endpoint>["body"],
): Promise<void> {
  const ticketUrl = typed && new URL(typed).href;
  await transaction(async (tx) => {
    const { title } = await findGap(tx, cause);
    const owner =
      typeof ownerId === "string"
        ? await tx.user.findFirst({ where: { id: ownerId, removedAt: null } })
        : null;
    if (typeof ownerId === "string" && !owner)
      throw new Refusal("invalid", "That person has no access to Galley.");
    const changes = [
      ownerId !== undefined && (owner ? `owner ${owner.name}` : "no owner"),
      ticketUrl !== undefined && (ticketUrl ? `ticket ${ticketUrl}` : "no ticket"),
    ].filter(Boolean);
    if (changes.length === 0) throw new Refusal("invalid", "Give an ownerId or a ticketUrl.");
    await tx.gap.upsert({
      where: { cause },
      create: { cause, ownerId, ticketUrl },
      update: { ownerId, ticketUrl },
    });
    const summary = `Gave the gap “${title}” ${changes.join(" and ")}`;
    await recordAudit(tx, actor, { action: "gap.update", summary, detail: { cause, ownerId, ticketUrl } });
  });
}
