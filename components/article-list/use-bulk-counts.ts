import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { countDocuments } from "@/lib/api/documents";
import { call } from "@/lib/api/request";
import type { BulkTarget } from "./bulk-target";

interface Count {
  total: number;
  blocked: number;
}

async function count(target: BulkTarget): Promise<Count> {
  if ("filter" in target) return call(countDocuments, { query: target.filter });
  return { total: target.rows.length, blocked: target.rows.filter(({ blocked }) => blocked).length };
}

/** The exact count of each target, never from the cache: a person is about to act on it. */
export function useBulkCounts(targets: BulkTarget[]): UseQueryResult<Count[]> {
  return useQuery({
    queryKey: ["bulk-count", targets],
    queryFn: () => Promise.all(targets.map(count)),
    gcTime: 0,
  });
}
