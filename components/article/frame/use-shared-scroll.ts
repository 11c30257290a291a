import { useEffect } from "react";

const groups = new Map<string, Set<Document>>();

/** Where a page was last put by another, so that its own scroll event is not sent back. */
const placedAt = new WeakMap<Element, number>();

const range = (scroller: Element): number => scroller.scrollHeight - scroller.clientHeight;

/** Keeps the pages of one group at the same share of their length. */
export function useSharedScroll(page: Document | null, name: string | undefined): void {
  useEffect(() => {
    if (!page || name === undefined) return;
    const group = groups.get(name) ?? new Set();
    groups.set(name, group.add(page));

    const lead = (): void => {
      const leader = page.documentElement;
      if (placedAt.get(leader) === leader.scrollTop) return;
      placedAt.delete(leader);
      for (const { documentElement: follower } of group) {
        if (follower === leader) continue;
        follower.scrollTop = (leader.scrollTop / (range(leader) || 1)) * range(follower);
        placedAt.set(follower, follower.scrollTop);
      }
    };
    page.addEventListener("scroll", lead);
    return () => {
      page.removeEventListener("scroll", lead);
      group.delete(page);
    };
  }, [page, name]);
}
