import type { IssuedLink, LinkDetail, LinkKind } from "@/lib/api/people";
import { Role, type Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { anAdminCanSignIn, findPerson, lockPeople } from "./person";
import { hashToken, randomToken } from "./random-token";

const LIFE_IN_DAYS: Record<LinkKind, number> = { setup: 7, invitation: 7, reset: 1 };

/** An address has one live link at most. The token is in the fragment, which browsers keep out of logs. */
export async function issueLink(
  tx: Tx,
  kind: LinkKind,
  role: Role,
  email?: string,
  issuer?: Actor | null,
): Promise<IssuedLink> {
  const token = randomToken();
  const expiresAt = new Date(Date.now() + LIFE_IN_DAYS[kind] * 86_400_000);
  if (email) await tx.oneTimeLink.deleteMany({ where: { email } });
  await tx.oneTimeLink.create({
    data: { kind, role, email, hash: hashToken(token), expiresAt, issuerId: issuer?.id },
  });
  return { path: `/join#${token}`, expiresAt: expiresAt.toISOString() };
}

export async function readLink(tx: Tx, token: string): Promise<LinkDetail> {
  const link = await tx.oneTimeLink.findUnique({ where: { hash: hashToken(token) } });
  if (!link || link.expiresAt < new Date() || (link.kind === "setup" && (await anAdminCanSignIn(tx)))) {
    throw new Refusal("not_found", "This link has been used, or has expired. Ask an admin for a new one.");
  }
  const user = link.email ? await tx.user.findUnique({ where: { email: link.email } }) : null;
  const role = Role.parse(link.kind === "reset" ? user?.role : link.role);
  return { kind: link.kind, role, email: link.email, name: user?.name ?? null };
}

/** The link that creates the first admin, for as long as there is none. */
export function issueSetupLink(): Promise<IssuedLink | undefined> {
  return transaction(async (tx) =>
    (await anAdminCanSignIn(tx)) ? undefined : issueLink(tx, "setup", "admin"),
  );
}

/** The actor is `null` for someone at the server's command line. */
export function issuePasswordLink(actor: Actor | null, personId: string): Promise<IssuedLink> {
  return transaction(async (tx) => {
    await lockPeople(tx);
    const { name, email, role, removedAt } = await findPerson(tx, personId);
    if (removedAt) throw new Refusal("conflict", `Restore ${name}'s access first.`);
    await recordAudit(tx, actor, {
      action: "person.password_link",
      summary: `Made a password link for ${name}`,
    });
    return issueLink(tx, "reset", role, email, actor);
  });
}
