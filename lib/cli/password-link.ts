import { db } from "@/lib/server/platform/db/client";
import { migrate } from "@/lib/server/platform/db/migrate";
import { withDatabase } from "@/lib/server/platform/db/open-database";
import { Refusal } from "@/lib/server/platform/base/errors";
import { localOrigin } from "@/lib/server/platform/base/local-origin";
import { issuePasswordLink } from "@/lib/server/platform/people/links";
import { publicOrigin } from "@/lib/server/platform/base/public-origin";

/** The way back in when the only admin has forgotten their password. */
export async function printPasswordLink(email: string): Promise<void> {
  const origin = publicOrigin() ?? localOrigin();
  await withDatabase(async (url) => {
    await migrate(url);
    const person = await db().user.findUnique({ where: { email: email.trim().toLowerCase() } });
    if (!person) throw new Refusal("not_found", "Nobody here has that email address.");
    console.log(origin + (await issuePasswordLink(null, person.id)).path);
  });
}
