import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { db, transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { limitAttempts } from "./limit-attempts";

/** better-auth's name for signing in by password. */
const providerId = "credential";

/**
 * Sets a password. It also ends the person's sessions, except `keptSession`, and removes their unused links.
 */
export async function setPassword(
  tx: Tx,
  { id, email }: Actor,
  text: string,
  keptSession = "",
): Promise<void> {
  const password = await (await import("better-auth/crypto")).hashPassword(text);
  await tx.account.upsert({
    where: { userId_providerId: { userId: id, providerId } },
    create: { id: randomUUID(), userId: id, accountId: id, providerId, password },
    update: { password },
  });
  await tx.session.deleteMany({ where: { userId: id, id: { not: keptSession } } });
  await tx.oneTimeLink.deleteMany({ where: { email } });
  await tx.signInAttempt.deleteMany({ where: { email } });
}

export async function changePassword(
  actor: Actor,
  { current, password }: { current: string; password: string },
  keptSession?: string,
): Promise<void> {
  await limitAttempts(actor.email, async () => {
    const hash = (await db().account.findFirst({ where: { userId: actor.id, providerId } }))?.password;
    const matches =
      hash && (await (await import("better-auth/crypto")).verifyPassword({ hash, password: current }));
    if (!matches) throw new Refusal("invalid", "That is not your current password.");
  });
  await transaction(async (tx) => {
    await setPassword(tx, actor, password, keptSession);
    await recordAudit(tx, actor, { action: "person.password", summary: "Changed their password" });
  });
}
