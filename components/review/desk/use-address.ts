import { usePathname } from "next/navigation";
import { startTransition, useEffect, useOptimistic, useRef } from "react";
import { RowId } from "@/lib/api/endpoint";
import type { ReviewQueue } from "./queue/review-queue";

export const articleIdOf = (pathname: string): number | undefined =>
  RowId.safeParse(/^\/articles\/(\d+)$/.exec(pathname)?.[1]).data;

/**
 * Updates the address when the queue moves. It does not navigate, so the next article shows at once.
 * When a link or the browser's buttons change the address instead, the queue starts again from there.
 */
export function useAddress(queue: ReviewQueue, address: string): void {
  // An optimistic value, so that a link to the previous address counts as a change even before Next has
  // caught up.
  const [pathname, setAhead] = useOptimistic(usePathname());
  // Tells a real navigation apart from an address that has not yet caught up with the queue.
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
