import type { QueuePlace } from "@/lib/api/desk";
import type { DocumentFilter } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import { prepareFilter } from "@/lib/server/archive/documents/filter-sql";
import { countLimitOf, idsBeyond } from "@/lib/server/archive/documents/ids-beyond";
import { talliedTotal } from "@/lib/server/archive/documents/tallied-total";

/** Counts no further on either side than a list does. A tallied total makes up for one side that is too long. */
export async function countPlace(actor: Actor, id: number, filter: DocumentFilter): Promise<QueuePlace> {
  const [prepared, tallied] = await Promise.all([prepareFilter(filter, actor), talliedTotal(filter)]);
  const limit = countLimitOf(filter);
  const [earlier, onward] = await Promise.all([
    idsBeyond(prepared, id, false, limit + 1),
    idsBeyond(prepared, id - 1, true, limit + 1),
  ]);
  const [earlierAreAll, onwardAreAll] = [earlier.length <= limit, onward.length <= limit];
  // The document on the desk has a place even when it no longer matches.
  const own = onward[0] === id ? 0 : 1;
  const counted = Math.min(earlier.length, limit);
  if (tallied === undefined) {
    const total = counted + own + Math.min(onward.length, limit);
    return {
      before: counted,
      beforeIsExact: earlierAreAll,
      total,
      totalIsExact: earlierAreAll && onwardAreAll,
    };
  }
  const before = !earlierAreAll && onwardAreAll ? Math.max(counted, tallied - onward.length) : counted;
  return { before, beforeIsExact: earlierAreAll || onwardAreAll, total: tallied + own, totalIsExact: true };
}
