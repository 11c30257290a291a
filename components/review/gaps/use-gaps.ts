import { keepPreviousData, type UseQueryResult } from "@tanstack/react-query";
import { useApi } from "@/components/api/use-api";
import type { Reply } from "@/lib/api/endpoint";
import { listGaps } from "@/lib/api/gaps";

/** The board, which refreshes briskly while documents are being checked again. */
export function useGaps(batch: string | undefined): UseQueryResult<Reply<typeof listGaps>> {
  return useApi(
    listGaps,
    { query: { batch } },
    {
      placeholderData: keepPreviousData,
      refetchInterval: ({ state }) => (state.data?.rechecking ? 1000 : 15_000),
    },
  );
}
