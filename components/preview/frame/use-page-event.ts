import { useEffect, useEffectEvent } from "react";

/** Listens on the frame's window, so a listener hears an event after the page's own components have. */
export function usePageEvent<Type extends keyof WindowEventMap>(
  page: Document | null,
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
  { capture = false } = {},
): void {
  const hear = useEffectEvent(listener);
  useEffect(() => {
    const view = page?.defaultView;
    const handle = (event: WindowEventMap[Type]): void => hear(event);
    view?.addEventListener(type, handle, capture);
    return () => view?.removeEventListener(type, handle, capture);
  }, [page, type, capture]);
}

/** The innermost matching element on an event's path, including elements inside shadow roots. */
export function closestOnPath(event: Event, selector: string): HTMLElement | undefined {
  // `instanceof` does not work here, because the frame has its own copies of the DOM classes.
  return (event.composedPath() as HTMLElement[]).find((node) => node.matches?.(selector));
}
