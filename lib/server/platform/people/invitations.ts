import type { Invitation, IssuedLink } from "@/lib/api/people";
import type { Actor, Role } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { db, transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { consoleUrl, mailSettings } from "@/lib/server/platform/mail/mail-settings";
import { oneLine, queueMail } from "@/lib/server/platform/mail/queue-mail";
import { issueLink } from "./links";
import { lockPeople } from "./person";

const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

function invitationText(actor: Actor, role: Role, { path, expiresAt }: IssuedLink): string {
  return [
    `${oneLine(actor.name)} has invited you to Galley, with the role ${role}. In Galley, the newsroom proofs its archive before it moves into Graf.ly.`,
    `Choose a password here:\n${consoleUrl(path)}`,
    `The link works once, until ${DAY.format(new Date(expiresAt))}. If you did not expect it, you can ignore this mail.\n`,
  ].join("\n\n");
}

/** Inviting someone whose access was removed brings them back, with their history. */
export function invite(actor: Actor, email: string, role: Role): Promise<IssuedLink & { mailed: boolean }> {
  return transaction(async (tx) => {
    await lockPeople(tx);
    const member = await tx.user.findFirst({ where: { email, removedAt: null, accounts: { some: {} } } });
    if (member) throw new Refusal("conflict", `${member.name} already has access with that address.`);
    await recordAudit(tx, actor, { action: "person.invite", summary: `Invited ${email} as ${role}` });
    const link = await issueLink(tx, "invitation", role, email, actor);
    if (!mailSettings()) return { ...link, mailed: false };
    const { hash } = await tx.oneTimeLink.findFirstOrThrow({ where: { email } });
    const subject = `${actor.name} has invited you to Galley`;
    await queueMail(tx, { address: email, subject, text: invitationText(actor, role, link), linkHash: hash });
    return { ...link, mailed: true };
  });
}

export async function listInvitations(): Promise<Invitation[]> {
  const links = await db().oneTimeLink.findMany({
    where: { kind: "invitation", expiresAt: { gt: new Date() } },
    orderBy: { email: "asc" },
  });
  return links.map(({ id, email, role, expiresAt }) => ({
    id,
    email: email ?? "",
    role,
    expiresAt: expiresAt.toISOString(),
  }));
}

export function cancelInvitation(actor: Actor, id: string): Promise<void> {
  return transaction(async (tx) => {
    await lockPeople(tx);
    const link = await tx.oneTimeLink.findFirst({ where: { id, kind: "invitation" } });
    if (!link) throw new Refusal("not_found", "That invitation has been used or cancelled already.");
    await tx.oneTimeLink.delete({ where: { id } });
    await recordAudit(tx, actor, {
      action: "person.uninvite",
      summary: `Cancelled the invitation of ${link.email}`,
    });
  });
}
