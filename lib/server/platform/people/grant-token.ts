import { randomUUID } from "node:crypto";
import type { Actor, Role } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { actorOf, lockPeople } from "./person";
import { createToken } from "./tokens";

/** Makes an API token for `galley token`. It creates the person, or changes their role, if needed. */
export function grantToken(
  email: string,
  role: Role,
  name?: string,
): Promise<{ actor: Actor; token: string }> {
  return transaction(async (tx) => {
    await lockPeople(tx);
    const before = await tx.user.findUnique({ where: { email } });
    const actor = actorOf(
      await tx.user.upsert({
        where: { email },
        create: { id: randomUUID(), email, role, name: name ?? email.replace(/@.*/, "") },
        update: { role, name, removedAt: null },
      }),
    );
    if (before?.role !== role || before.removedAt) {
      await recordAudit(tx, null, {
        action: "person.role",
        summary: `Gave ${email} the role ${role} from the command line`,
      });
    }
    return { actor, token: (await createToken(tx, actor, "Command line")).token };
  });
}
