import { usePathname } from "next/navigation";
import { startTransition, useEffect, useOptimistic, useRef } from "react";
import { RowId } from "@/lib/api/endpoint";
import type { ReviewQueue } from "./queue/review-queue";

export const articleIdOf = (pathname: string): number | undefined =>
  RowId.safeParse(/^\/articles\/(\d+)$/.exec(pathname)?.[1]).data;

/**
 * The queue leads and the address follows, without a navigation, so that moving on is instant.
 * When a link or the browser's buttons change the address instead, the queue starts again from there.
 */
export function useAddress(queue: ReviewQueue, address: string): void {
  // Optimistic, so that a link back to an address that Next has not yet left still counts as a change.
  const [pathname, setAhead] = useOptimistic(usePathname());
  // Tells a navigation from an address that is merely a step behind the queue.
  const agreed = useRef(pathname);

  useEffect(() => {
    const { location, history } = window;
    if (location.pathname !== agreed.current || location.pathname + location.search === address) return;
    startTransition(() => {
      history.replaceState(null, "", address);
      agreed.current = location.pathname;
      setAhead(location.pathname);
    });
  }, [address, setAhead]);

  useEffect(() => {
    const now = window.location.pathname;
    const id = articleIdOf(now);
    if (id === undefined || now === agreed.current) return;
    agreed.current = now;
    queue.start(id);
  }, [queue, pathname]);
}
