import type { listDocuments as endpoint } from "@/lib/api/documents";
import type { Parsed, Reply } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import { isSearchPending } from "@/lib/server/archive/stored-checks/queue-indexing";
import { documentRows } from "./document-rows";
import { prepareFilter } from "./filter-sql";
import { countLimitOf, idsBeyond } from "./ids-beyond";
import { talliedTotal } from "./tallied-total";

export async function listDocuments(
  actor: Actor,
  { after, before, limit, ...filter }: Parsed<typeof endpoint>["query"],
): Promise<Reply<typeof endpoint>> {
  const [prepared, tallied] = await Promise.all([prepareFilter(filter, actor), talliedTotal(filter)]);
  const countLimit = countLimitOf(filter);
  const forward = before === undefined;
  const cursor = before ?? after;
  // Without a tally, one scan from the start gives both the count and, for the early pages, the page.
  const head = tallied === undefined ? await idsBeyond(prepared, 0, true, countLimit + 1) : [];
  const headIsAll = tallied === undefined ? head.length <= countLimit : tallied === 0;

  let ids = forward ? head.filter((id) => id > (cursor ?? 0)) : head.filter((id) => id < before).reverse();
  if (!headIsAll && !(forward && ids.length > limit)) {
    ids = await idsBeyond(prepared, cursor ?? 0, forward, limit + 1);
  }
  const more = ids.length > limit;
  const documents = await documentRows(ids.slice(0, limit));
  const [first, last] = [documents[0]?.id ?? null, documents.at(-1)?.id ?? null];
  return {
    documents,
    total: tallied ?? Math.min(head.length, countLimit),
    totalIsExact: tallied !== undefined || headIsAll,
    next: forward && !more ? null : last,
    previous: (forward ? cursor === undefined : !more) ? null : first,
    searchPending: !!filter.q && (await isSearchPending(filter.batch)),
  };
}
