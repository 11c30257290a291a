import { useQuery, type UseQueryOptions, type UseQueryResult } from "@tanstack/react-query";
import type { Endpoint, Input, Reply } from "@/lib/api/endpoint";
import { call } from "@/lib/api/request";

export interface ApiQuery<E extends Endpoint> {
  queryKey: readonly unknown[];
  queryFn: (context: { signal: AbortSignal }) => Promise<Reply<E>>;
}

/** Matches every cached reply of an endpoint, whatever its input. */
export const apiKey = (endpoint: Endpoint): readonly unknown[] => [endpoint.method, endpoint.path];

/** For `prefetchQuery`, `fetchQuery` and `setQueryData`. */
export function apiQuery<E extends Endpoint>(endpoint: E, input: Input<E>): ApiQuery<E> {
  return {
    queryKey: [...apiKey(endpoint), input],
    queryFn: ({ signal }) => call(endpoint, input, { signal }),
  };
}

export function useApi<E extends Endpoint>(
  endpoint: E,
  input: Input<E>,
  options?: Omit<UseQueryOptions<Reply<E>>, "queryKey" | "queryFn">,
): UseQueryResult<Reply<E>> {
  return useQuery<Reply<E>>({ ...apiQuery(endpoint, input), ...options });
}
