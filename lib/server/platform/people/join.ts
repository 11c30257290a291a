import { randomUUID } from "node:crypto";
import type { LinkKind } from "@/lib/api/people";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { readLink } from "./links";
import { setPassword } from "./passwords";
import { actorOf, lockPeople } from "./person";

const SUMMARIES: Record<LinkKind, string> = {
  setup: "Set up Galley as its first admin",
  invitation: "Accepted an invitation",
  reset: "Set a new password by link",
};

/** Uses up a one-time link. Only the first admin chooses their address; the other links name one. */
export function join(form: {
  token: string;
  name: string;
  email?: string;
  password: string;
}): Promise<Actor> {
  return transaction(async (tx) => {
    await lockPeople(tx);
    const link = await readLink(tx, form.token);
    const email = link.email ?? form.email;
    if (!email) throw new Refusal("invalid", "Give your email address.");
    const data = { name: form.name, role: link.role, removedAt: null };
    const actor = actorOf(
      await tx.user.upsert({ where: { email }, create: { id: randomUUID(), email, ...data }, update: data }),
    );
    await setPassword(tx, actor, form.password);
    if (link.kind === "setup") await tx.oneTimeLink.deleteMany({ where: { kind: "setup" } });
    await recordAudit(tx, actor, {
      action: "person.join",
      summary: SUMMARIES[link.kind],
      detail: { role: link.role },
    });
    return actor;
  });
}
