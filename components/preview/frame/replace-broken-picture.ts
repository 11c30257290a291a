import { placeholderHtml } from "@/lib/core/html/placeholder";
import { closestOnPath } from "./use-page-event";

/** Listens for `error`: pictures within uploaded HTML have no component to notice that they failed. */
export function replaceBrokenPicture(event: Event): void {
  const picture = closestOnPath(event, "img");
  if (!picture || !closestOnPath(event, "[data-uploaded], .html-graphic")) return;
  const detail = picture.getAttribute("src") ?? "";
  picture.outerHTML = placeholderHtml({ label: "Image that did not load", detail });
}
