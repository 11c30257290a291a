import { Role } from "@/lib/api/roles";
import { migrate } from "@/lib/server/platform/db/migrate";
import { withDatabase } from "@/lib/server/platform/db/open-database";
import { Refusal } from "@/lib/server/platform/base/errors";
import { grantToken } from "@/lib/server/platform/people/grant-token";

/** Looser than for signing in, since a script's address may be `ci@localhost`. */
const ADDRESS = /^[^\s@\p{C}]{1,100}@[^\s@\p{C}]{1,150}$/u;

export async function printToken(options: { email: string; role: string; name?: string }): Promise<void> {
  const email = options.email.trim().toLowerCase();
  if (!ADDRESS.test(email)) throw new Refusal("invalid", "--email must be an email address.");
  const role = Role.safeParse(options.role).data;
  if (!role) throw new Refusal("invalid", `--role must be one of ${Role.options.join(", ")}.`);
  await withDatabase(async (url) => {
    await migrate(url);
    console.log((await grantToken(email, role, options.name)).token);
  });
}
