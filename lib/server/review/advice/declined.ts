import type { Actor } from "@/lib/api/roles";
import { adviceKey } from "@/lib/core/advice/advice-key";
import { Prisma, type Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { REOPENED } from "@/lib/server/review/gaps/settle-gaps";
import { SAFE } from "@/lib/server/archive/fixes/plan-fix";

/** By item: why a person does not want it. A gap that was reopened counts too, if it is still open. */
export async function readDeclined(tx: Tx): Promise<Map<string, string>> {
  const reopened = await tx.gapNote.findMany({
    where: { kind: "resolution", text: REOPENED },
    orderBy: { id: "asc" },
  });
  const unticked = await tx.declinedAdvice.findMany();
  return new Map([
    ...reopened.map(({ cause, actorName }) => [adviceKey(cause), `${actorName} reopened this gap`] as const),
    ...unticked.map(({ key, actorName }) => [key, `${actorName} left this out`] as const),
  ]);
}

export async function storeDeclined(tx: Tx, actor: Actor, skip: string[], include: string[]): Promise<void> {
  await tx.$executeRaw`DELETE FROM declined_advice WHERE key = ANY(${include.map(storable)}::text[])`;
  await tx.$executeRaw`
    INSERT INTO declined_advice (key, actor_name)
    SELECT unnest(${skip.map(storable)}::text[]), ${actor.name} ON CONFLICT DO NOTHING`;
}

const UNDONE_FIXES = Prisma.sql`change c JOIN fix ON fix.id = c.fix_id
    JOIN document d ON d.id = c.document_id JOIN document revision ON revision.key = d.key
  WHERE c.cause IS NOT NULL AND c.fix_id = ANY(ARRAY(SELECT id FROM fix WHERE undone_at IS NOT NULL))`;

/**
 * A condition on `finding f`: a person undid its advised fix in this article, in any of its revisions.
 * Postgres works each list out once.
 */
export const UNDONE = Prisma.sql`(f.advised IS NOT NULL AND (
  (f.document_id, f.cause, f.advised) IN (SELECT revision.id, c.cause, fix.kind FROM ${UNDONE_FIXES})
  OR (f.safe AND (f.document_id, f.cause) IN (SELECT revision.id, c.cause FROM ${UNDONE_FIXES} AND fix.kind = ${SAFE}))))`;
