import type { ApiToken } from "@/lib/api/people";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { db, transaction, type Tx } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { actorOf } from "./person";
import { hashToken, randomToken } from "./random-token";

export async function createToken(
  tx: Tx,
  owner: Actor,
  name: string,
): Promise<{ id: string; token: string }> {
  const token = `galley_${randomToken()}`;
  const { id } = await tx.apiToken.create({
    data: { userId: owner.id, name, hash: hashToken(token), hint: token.slice(-4) },
  });
  await recordAudit(tx, owner, { action: "token.create", summary: `Made the API token “${name}”` });
  return { id, token };
}

export async function listTokens(owner: Actor): Promise<ApiToken[]> {
  const rows = await db().apiToken.findMany({ where: { userId: owner.id }, orderBy: { createdAt: "desc" } });
  return rows.map(({ id, name, hint, createdAt, lastUsedAt }) => ({
    id,
    name,
    hint,
    createdAt: createdAt.toISOString(),
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
  }));
}

export function revokeToken(owner: Actor, id: string): Promise<void> {
  return transaction(async (tx) => {
    const where = { id, userId: owner.id };
    const token = await tx.apiToken.findFirst({ where });
    const { count } = await tx.apiToken.deleteMany({ where });
    if (!token || count === 0) throw new Refusal("not_found", "You have no such token.");
    await recordAudit(tx, owner, {
      action: "token.revoke",
      summary: `Revoked the API token “${token.name}”`,
    });
  });
}

/** Notes the use at most once a minute, so that reads seldom write. */
export async function actorOfToken(token: string): Promise<Actor | null> {
  const hash = hashToken(token);
  const [user] = await db().$queryRaw<Actor[]>`
    WITH noted AS (
      UPDATE api_token SET last_used_at = now()
      WHERE hash = ${hash} AND (last_used_at IS NULL OR last_used_at < now() - interval '1 minute')
    )
    SELECT u.id, u.name, u.email, u.role FROM api_token t JOIN "user" u ON u.id = t.user_id
    WHERE t.hash = ${hash} AND u.removed_at IS NULL`;
  return user ? actorOf(user) : null;
}
