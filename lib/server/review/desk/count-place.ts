import type { QueuePlace } from "@/lib/api/desk";
import type { DocumentFilter } from "@/lib/api/documents";
import type { Actor } from "@/lib/api/roles";
import { prepareFilter } from "@/lib/server/archive/documents/filter-sql";
import { countLimitOf, idsBeyond } from "@/lib/server/archive/documents/ids-beyond";
import { talliedTotal } from "@/lib/server/archive/documents/tallied-total";

/**
 * Finds a document's position in a filtered queue. It counts the documents before and after it, each up to
 * the limit that lists use. If too many come before it and the total is known from a tally, the position is
 * the total minus those after it.
 */
export async function countPlace(actor: Actor, id: number, filter: DocumentFilter): Promise<QueuePlace> {
  const [prepared, tallied] = await Promise.all([prepareFilter(filter, actor), talliedTotal(filter)]);
  const limit = countLimitOf(filter);
  const [earlier, later, itself] = await Promise.all([
    idsBeyond(prepared, id, false, limit + 1),
    idsBeyond(prepared, id, true, limit + 1),
    idsBeyond({ ...prepared, sort: undefined, idRange: { first: id, last: id } }, 0, true, 1),
  ]);
  const onward = [...itself, ...later];
  const [earlierAreAll, onwardAreAll] = [earlier.length <= limit, onward.length <= limit];
  // The open document is counted even if it no longer matches the filter.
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
