import type { Person } from "@/lib/api/people";
import type { Actor, Role } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { actorOf, anAdminCanSignIn, findPerson, lockPeople, personOf } from "./person";

/** Nothing of the old access survives, so restoring it later cannot revive a leaked token or password. */
async function revokeEverything(tx: Tx, userId: string, email: string): Promise<void> {
  await tx.session.deleteMany({ where: { userId } });
  await tx.account.deleteMany({ where: { userId } });
  await tx.apiToken.deleteMany({ where: { userId } });
  await tx.oneTimeLink.deleteMany({ where: { email } });
}

/** Whoever made a link may have kept it, and could use it to get back the access that they have lost. */
async function cancelIssuedLinks(tx: Tx, actor: Actor, issuer: Person): Promise<void> {
  const where = { issuerId: issuer.id };
  const open = await tx.oneTimeLink.findMany({ where: { ...where, expiresAt: { gt: new Date() } } });
  await tx.oneTimeLink.deleteMany({ where });
  for (const { kind, email } of open) {
    const link = kind === "reset" ? "password link" : "invitation";
    const summary = `Cancelled the ${link} of ${email}, which ${issuer.name} had made`;
    await recordAudit(tx, actor, { action: "person.uninvite", summary });
  }
}

export function updatePerson(
  actor: Actor,
  id: string,
  { role, active }: { role?: Role; active?: boolean },
): Promise<Person> {
  return transaction(async (tx) => {
    await lockPeople(tx);
    const before = personOf(await findPerson(tx, id));
    const hadAdmin = await anAdminCanSignIn(tx);
    if (role && role !== before.role) {
      await tx.user.update({ where: { id }, data: { role } });
      await tx.oneTimeLink.updateMany({ where: { email: before.email }, data: { role } });
      const summary = `Changed ${before.name}'s role from ${before.role} to ${role}`;
      await recordAudit(tx, actor, { action: "person.role", summary });
    }
    if (active !== undefined && active !== before.active) {
      await tx.user.update({ where: { id }, data: { removedAt: active ? null : new Date() } });
      if (!active) await revokeEverything(tx, id, before.email);
      const summary = `${active ? "Restored" : "Removed"} ${before.name}'s access`;
      await recordAudit(tx, actor, { action: active ? "person.restore" : "person.remove", summary });
    }
    if (active === false || (role && role !== "admin")) await cancelIssuedLinks(tx, actor, before);
    const admins = await tx.user.count({ where: { role: "admin", removedAt: null } });
    if (admins === 0 || (hadAdmin && !(await anAdminCanSignIn(tx)))) {
      throw new Refusal("conflict", `${before.name} is the last admin. Make someone else an admin first.`);
    }
    return personOf(await findPerson(tx, id));
  });
}

export function renameSelf(actor: Actor, name: string): Promise<Actor> {
  return transaction(async (tx) => {
    await recordAudit(tx, actor, { action: "person.rename", summary: `Changed their name to ${name}` });
    return actorOf(await tx.user.update({ where: { id: actor.id }, data: { name } }));
  });
}
