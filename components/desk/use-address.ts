import { usePathname } from "next/navigation";
import { useEffect } from "react";
import { RowId } from "@/lib/api/endpoint";
import type { ReviewQueue } from "./queue/review-queue";

export const articleIdOf = (pathname: string): number | undefined =>
  RowId.safeParse(/^\/articles\/(\d+)$/.exec(pathname)?.[1]).data;

/**
 * The queue leads and the address follows, without a navigation, so that moving on is instant.
 * When a link or the browser's buttons change the address instead, the queue starts again from there.
 */
export function useAddress(queue: ReviewQueue, address: string): void {
  const pathname = usePathname();
  useEffect(() => {
    const { location, history } = window;
    const here = articleIdOf(location.pathname) !== undefined;
    if (here && location.pathname + location.search !== address) history.replaceState(null, "", address);
  }, [address]);
  useEffect(() => {
    const id = articleIdOf(window.location.pathname);
    if (id !== undefined && id !== queue.snapshot().id) queue.start(id);
  }, [queue, pathname]);
}
