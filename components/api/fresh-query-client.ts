import { QueryClient } from "@tanstack/react-query";

/**
 * If a query is invalidated during its first fetch, TanStack Query treats the reply as fresh, although the
 * server may have read it before the change. This client invalidates such a query again when the reply
 * arrives.
 */
export class FreshQueryClient extends QueryClient {
  override async invalidateQueries(...given: Parameters<QueryClient["invalidateQueries"]>): Promise<void> {
    const [filters, options] = given;
    const overtaken = this.getQueryCache()
      .findAll(filters)
      .filter(({ state }) => state.fetchStatus === "fetching" && state.data === undefined);
    await Promise.all([
      super.invalidateQueries(filters, options),
      ...overtaken.map(async ({ promise, queryKey }) => {
        await Promise.allSettled([promise]);
        await super.invalidateQueries({ queryKey, exact: true, refetchType: filters?.refetchType }, options);
      }),
    ]);
  }
}
