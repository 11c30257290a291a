import { useApiMutation } from "@/components/api/use-api-mutation";
import { allowHost, getLook } from "@/lib/api/appearance";
import { replaceBrokenPicture } from "./replace-broken-picture";
import { closestOnPath, usePageEvent } from "./use-page-event";

/** The frame runs no script and cannot navigate, so the console acts on what happens within it. */
export function usePageActions(page: Document | null): void {
  const allow = useApiMutation(allowHost, { success: "Host allowed", invalidates: [getLook] });
  const relay = (event: Event): boolean => page?.defaultView?.frameElement?.dispatchEvent(event) ?? true;

  function follow(event: MouseEvent): void {
    const href = closestOnPath(event, "a[href]")?.getAttribute("href");
    if (!href || event.defaultPrevented || event.button > 1) return;
    event.preventDefault();
    if (!href.startsWith("#")) window.open(href, "_blank", "noopener,noreferrer");
    else page?.defaultView?.scrollBy(0, page.getElementById(href.slice(1))?.getBoundingClientRect().top ?? 0);
  }

  usePageEvent(page, "auxclick", follow);
  usePageEvent(page, "click", (event) => {
    const host = closestOnPath(event, "[data-allow-host]")?.dataset.allowHost;
    if (!host) return follow(event);
    // The placeholder may be inside a link.
    event.preventDefault();
    allow.mutate({ body: { host } });
  });

  // The console's shortcuts go on working while the focus is in the article.
  usePageEvent(page, "keydown", (event) => {
    const activates = /^(Enter| )$/.test(event.key) && closestOnPath(event, "a, button, summary");
    if (event.defaultPrevented || event.key === "Tab" || activates) return;
    if (/^(Arrow| )/.test(event.key) && closestOnPath(event, "video, audio")) return;
    if (!relay(new KeyboardEvent("keydown", event))) event.preventDefault();
  });

  // A press in the article closes the console's menus, as one anywhere else does.
  usePageEvent(page, "pointerdown", () => relay(new PointerEvent("pointerdown", { bubbles: true })));

  usePageEvent(page, "error", replaceBrokenPicture, { capture: true });
}
