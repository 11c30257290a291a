import { useInfiniteQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { apiKey } from "@/components/api/use-api";
import { totalDifferences, type DifferenceTotal, type Proposal } from "@/lib/api/differences";
import { call } from "@/lib/api/request";
import { sumTotals } from "@/lib/core/output-audit/sum-differences";

export interface DifferenceCount {
  /** How many have been compared so far. */
  documents: number;
  totals: DifferenceTotal[];
  finished: boolean;
  error: Error | null;
}

/** Counts a proposal's differences a page at a time, for as long as it is on screen. */
export function useDifferenceTotals(proposal: Proposal, enabled = true): DifferenceCount {
  const { data, error, hasNextPage, isFetching, fetchNextPage } = useInfiniteQuery({
    queryKey: [...apiKey(totalDifferences), proposal],
    queryFn: ({ pageParam: from, signal }) =>
      call(totalDifferences, { body: { proposal, from } }, { signal }),
    initialPageParam: 0,
    getNextPageParam: ({ next }) => next,
    enabled,
    gcTime: 0,
    // A long count must not start again whenever something else on the screen is fetched again.
    staleTime: "static",
  });
  const pages = data?.pages ?? [];
  useEffect(() => {
    if (enabled && hasNextPage && !isFetching && !error) void fetchNextPage();
  }, [enabled, hasNextPage, isFetching, error, fetchNextPage, pages.length]);
  return {
    documents: pages.reduce((sum, page) => sum + page.documents, 0),
    totals: sumTotals(pages.flatMap((page) => page.totals)),
    finished: pages.length > 0 && !hasNextPage,
    error,
  };
}
