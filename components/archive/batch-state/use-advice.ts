import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { apiQuery } from "@/components/api/use-api";
import { getAdvice, type Advice } from "@/lib/api/advice";

/** The advice is costly to list for a large batch, so it is fetched again only when background work starts or ends. */
export function useAdvice(batch: string | undefined, busy: boolean, enabled = true): UseQueryResult<Advice> {
  const { queryKey, queryFn } = apiQuery(getAdvice, { query: { batch } });
  return useQuery({
    queryKey: [...queryKey, busy],
    queryFn,
    enabled,
    gcTime: 0,
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => (state.data?.running ? 3000 : false),
  });
}
