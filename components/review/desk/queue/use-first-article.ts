import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { href } from "@/components/api/search";
import type { DocumentFilter } from "@/lib/api/documents";
import { call } from "@/lib/api/request";
import { listLeases, type Lease } from "@/lib/api/team";
import { leaseServer } from "./lease-server";
import { LEASES_POLL_MS } from "./leased-list";

/**
 * Leases the first free article of a queue and goes to it, and then gives null. If none is free, it gives those
 * that colleagues have, and tries again while there are any.
 */
export function useFirstArticle(filter: DocumentFilter): UseQueryResult<Lease[] | null> {
  const router = useRouter();
  return useQuery({
    queryKey: ["first article", filter],
    async queryFn({ signal }) {
      const desk = leaseServer(filter);
      let id = await desk.take();
      if (id === null) {
        const { leases } = await call(listLeases, { query: filter }, { signal });
        // A colleague may have left between the two calls, and the queue would then seem to be empty.
        id = leases.length === 0 ? await desk.take() : null;
        if (id === null) return leases;
      }
      if (signal.aborted) await desk.leave();
      else router.replace(href(`/articles/${id}`, filter));
      return null;
    },
    gcTime: 0,
    refetchOnWindowFocus: ({ state }) => state.data !== null,
    refetchInterval: ({ state }) => !!state.data?.length && LEASES_POLL_MS,
  });
}
