import { useEffect } from "react";

const groups = new Map<string, Set<Element>>();

/**
 * The position to which another page last scrolled this one. The scroll event that this causes is not passed
 * back.
 */
const placedAt = new WeakMap<Element, number>();

/** The selection that a page last scrolled to, and the scroll position that resulted. */
const revealed = new WeakMap<Element, { selection: object; top: number }>();

/** It is the `body` in a page that has no doctype. */
const scrollerOf = (page: Document): Element => page.scrollingElement ?? page.documentElement;

const range = (scroller: Element): number => scroller.scrollHeight - scroller.clientHeight;

function follow(follower: Element, leader: Element): void {
  follower.scrollTop = (leader.scrollTop / (range(leader) || 1)) * range(follower);
  placedAt.set(follower, follower.scrollTop);
}

/** Scrolls a part into view, if it is not there already. `scrollIntoView` would scroll the console as well. */
export function reveal(part: HTMLElement, selection: object): void {
  const scroller = scrollerOf(part.ownerDocument);
  const room = part.ownerDocument.defaultView?.innerHeight ?? 0;
  const { top, bottom, height } = part.getBoundingClientRect();
  const inView = top < room - 80 && bottom > 80 && (top >= 0 || height > room / 2);
  if (!inView) scroller.scrollTop += top - room / 4;
  revealed.set(scroller, { selection, top: scroller.scrollTop });
}

/**
 * Scrolls the pages of a group together, by percentage, unless each has just scrolled to the selection
 * itself.
 */
export function useSharedScroll(page: Document | null, name: string | undefined): void {
  useEffect(() => {
    if (!page || name === undefined) return;
    const scroller = scrollerOf(page);
    const group = groups.get(name) ?? new Set();
    const [first] = group;
    if (first && !revealed.has(scroller)) follow(scroller, first);
    groups.set(name, group.add(scroller));

    const lead = (): void => {
      if (placedAt.get(scroller) === scroller.scrollTop) return;
      placedAt.delete(scroller);
      const last = revealed.get(scroller);
      const selection = last?.top === scroller.scrollTop ? last.selection : null;
      for (const other of group) {
        if (other !== scroller && revealed.get(other)?.selection !== selection) follow(other, scroller);
      }
    };
    page.addEventListener("scroll", lead);
    return () => {
      page.removeEventListener("scroll", lead);
      group.delete(scroller);
    };
  }, [page, name]);
}
