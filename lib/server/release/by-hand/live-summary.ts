import type { getLiveSummary as endpoint } from "@/lib/api/by-hand";
import type { Reply } from "@/lib/api/endpoint";
import { db } from "@/lib/server/platform/db/client";
import { catchUpByHand } from "./refresh-items";

/** Counts from the ledger, so an article that several batches hold counts once. */
export async function liveSummary(): Promise<Reply<typeof endpoint>> {
  await catchUpByHand();
  return {
    targets: await db().$queryRaw`
      SELECT t.id, t.name, t.kind, t.is_default AS "isDefault",
        (SELECT count(*)::int FROM delivery WHERE target_id = t.id AND copies > 0) AS articles,
        (SELECT count(*)::int FROM by_hand_item WHERE target_id = t.id AND done_at IS NULL) AS "byHand",
        (SELECT count(*)::int FROM by_hand_item WHERE target_id = t.id AND done_at IS NULL AND kind = 'takedown') AS takedowns
      FROM target t ORDER BY t.is_default DESC, t.kind DESC, t.name`,
  };
}
