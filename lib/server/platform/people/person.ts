import type { Person } from "@/lib/api/people";
import { Role, type Actor } from "@/lib/api/roles";
import type { Tx } from "@/lib/server/platform/db/client";
import type { User } from "@/lib/server/platform/db/generated/client";
import { Refusal } from "@/lib/server/platform/base/errors";

export function actorOf({ id, name, email, role }: Record<keyof Actor, string>): Actor {
  return { id, name, email, role: Role.parse(role) };
}

export function personOf(user: User): Person {
  return { ...actorOf(user), active: user.removedAt === null, createdAt: user.createdAt.toISOString() };
}

export async function findPerson(tx: Tx, id: string): Promise<User> {
  const user = await tx.user.findUnique({ where: { id } });
  if (!user) throw new Refusal("not_found", "There is no such person.");
  return user;
}

/**
 * Takes the lock that every change to people holds. Without it, two changes at the same time could create two
 * first admins, or remove the last admin.
 */
export async function lockPeople(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('galley people'))`;
}

/**
 * Whether an admin has a password. One made by `galley token` has none, and cannot sign in to invite people.
 */
export async function anAdminCanSignIn(tx: Tx): Promise<boolean> {
  return (await tx.user.count({ where: { role: "admin", removedAt: null, accounts: { some: {} } } })) > 0;
}
