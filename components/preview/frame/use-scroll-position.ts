import { useLayoutEffect, useRef } from "react";
import { usePageEvent } from "./use-page-event";

/**
 * Starts each article at the top. Keeps the scroll position when the frame reloads, such as after a host is
 * allowed.
 */
export function useScrollPosition(page: Document | null, articleId: string): void {
  const place = useRef({ articleId, top: 0 });
  usePageEvent(page, "scroll", () => {
    place.current.top = page?.defaultView?.scrollY ?? 0;
  });
  useLayoutEffect(() => {
    if (place.current.articleId !== articleId) place.current = { articleId, top: 0 };
    page?.defaultView?.scrollTo(0, place.current.top);
  }, [page, articleId]);
}
