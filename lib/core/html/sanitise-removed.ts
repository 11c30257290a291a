import { webUrl } from "./allowed-url";
import { UNSEEN } from "./elements";
import type { Placeholder } from "./placeholder";
import { attribute, childElements, textOf, type HtmlElement } from "./sanitise-parse";

const FLASH = /shockwave|\.swf\b|clsid:d27cdb6e/i;

/** Says what a removed element was, and where it came from or what it held. */
export function removedElement(element: HtmlElement, label: string): Placeholder {
  // Code would tell an editor nothing.
  const held = UNSEEN.has(element.tagName) ? "" : textOf(element).replace(/\s+/g, " ").trim();
  const parts = [element, ...childElements(element)];
  const flash =
    label === "Plug-in" && parts.some(({ attrs }) => attrs.some(({ value }) => FLASH.test(value)));
  const url = ["src", "data", "href", "action"].map((name) => attribute(element, name)).find(Boolean);
  const host = url && webUrl(url.startsWith("//") ? `https:${url}` : url)?.host;
  return {
    label: `${flash ? "Flash" : label}${host ? ` from ${host}` : ""}, not shown`,
    detail: url ?? held,
  };
}
