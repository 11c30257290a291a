import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import type { keepOneCopy as endpoint } from "@/lib/api/same-story";
import { idOfKey } from "@/lib/core/format/keys";
import { lockBatch, OPEN } from "@/lib/server/archive/batch-state/lock-batch";
import { markCopies } from "@/lib/server/archive/repeats/mark-copies";
import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { recheckNow } from "@/lib/server/archive/stored-checks/recheck";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { Prisma, transaction, type Tx } from "@/lib/server/platform/db/client";
import { groupBy } from "@/lib/server/platform/db/pages";
import { recordDecisions } from "@/lib/server/review/decisions/record-decisions";
import { openCopies } from "./open-copies";

type Request = Parsed<typeof endpoint>["body"];

const DATE = "(SELECT published_at FROM document WHERE id = copy.id)";
const ORDERS = {
  first: "arrival",
  last: "arrival DESC",
  oldest: `${DATE} NULLS LAST, arrival`,
  newest: `${DATE} DESC NULLS LAST, arrival`,
};

/** A signed copy is already on its way, and a blocked one cannot go, so these come before the person's order. */
function spareCopies(
  tx: Tx,
  { batch, keep }: Request,
): Promise<{ id: number; batchId: string; kept: string }[]> {
  const one = typeof keep === "number";
  const order = one
    ? Prisma.sql`id = ${keep} DESC`
    : Prisma.raw(`signed DESC, (SELECT blocked FROM document WHERE id = copy.id), ${ORDERS[keep]}`);
  return tx.$queryRaw`
    SELECT id, batch_id AS "batchId", kept FROM (
      SELECT copy.*, first_value(key) OVER story AS kept, first_value(id) OVER story AS kept_id
      FROM (${openCopies(batch)}) copy WINDOW story AS (PARTITION BY story ORDER BY ${order})
    ) copy WHERE key <> kept AND NOT signed ${one ? Prisma.sql`AND kept_id = ${keep}` : Prisma.empty} ORDER BY id`;
}

/** Leaving a copy out is an ordinary exclusion, which names the copy that was kept and which a person can lift. */
export async function keepOneCopy(actor: Actor, request: Request): Promise<Reply<typeof endpoint>> {
  const excluded = await transaction(async (tx) => {
    await lockChecking(tx);
    const spare = await spareCopies(tx, request);
    if (spare.length === 0 && typeof request.keep === "number")
      throw new Refusal("conflict", "That article has no other copy that can still be excluded.");
    const byBatch = groupBy(spare, ({ batchId }) => batchId);
    for (const batchId of byBatch.keys()) await lockBatch(tx, batchId, OPEN, "share");
    await tx.$executeRaw`SELECT FROM document WHERE id = ANY(${spare.map(({ id }) => id)}::int[]) ORDER BY id FOR UPDATE`;
    for (const [kept, copies] of groupBy(spare, (copy) => copy.kept)) {
      const comment = `A copy of the article “${idOfKey(kept)}”, which is kept`;
      const ids = copies.map(({ id }) => id);
      await recordDecisions(tx, actor, ids, { decision: "exclude", comment, via: "bulk", copyOnly: true });
    }
    for (const [batchId, { length }] of byBatch) {
      const summary = `Excluded ${counted(length, "copy", "copies")} of stories that are kept under another id`;
      await recordAudit(tx, actor, {
        action: "decision.exclude",
        summary,
        batchId,
        detail: { keep: request.keep },
      });
    }
    return spare.length;
  });
  await markCopies();
  await recheckNow();
  return { excluded, message: `Excluded ${counted(excluded, "copy", "copies")}.` };
}
