import { useLayoutEffect, useRef } from "react";
import { usePageEvent } from "./use-page-event";

/** Starts each article at its top, and keeps the reader's place when the frame is replaced, as on allowing a host. */
export function useScrollPosition(page: Document | null, articleId: string): void {
  const place = useRef({ articleId, top: 0 });
  usePageEvent(page, "scroll", () => {
    place.current.top = page?.documentElement.scrollTop ?? 0;
  });
  useLayoutEffect(() => {
    if (place.current.articleId !== articleId) place.current = { articleId, top: 0 };
    page?.defaultView?.scrollTo(0, place.current.top);
  }, [page, articleId]);
}
