import { QueryClient } from "@tanstack/react-query";

/**
 * TanStack lets a query's first fetch run on when it is invalidated, and takes the reply as fresh although
 * it may have been read before the change. This client invalidates such a query again once it has its reply.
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
