import { escapeUTF8 } from "entities/escape";
import { refusedMedium, type Placeholder } from "./placeholder";
import { sanitiseCss } from "./sanitise-css";
import { SHOWN_ATTRIBUTES, SHOWN_SVG_ATTRIBUTES } from "./sanitise-lists";
import { isSvg, type HtmlElement } from "./sanitise-parse";
import { linkTarget, mediaSource, type UrlRules } from "./sanitise-url";

/** Uploaded class names and ids, without those that would pass for Galley's own. */
export function safeNames(uploaded: string): string {
  return uploaded
    .split(/\s+/)
    .filter((name) => name !== "" && !/^galley-/i.test(name))
    .join(" ");
}

/** Styles as they may be shown. Each host that was refused adds a placeholder to `removed`. */
export function safeStyle(source: string, rules: UrlRules, removed: Placeholder[]): string {
  const { css, refusedHosts, unresolved } = sanitiseCss(source, rules);
  for (const host of refusedHosts)
    removed.push(refusedMedium("Styling", "", { refused: "host", host }, rules));
  if (unresolved > 0) removed.push({ label: "Styling with an unusable address", inline: true });
  return css;
}

function safeHref(
  element: HtmlElement,
  url: string,
  rules: UrlRules,
  removed: Placeholder[],
): string | undefined {
  if (element.tagName === "a") {
    const { href, unsafe } = linkTarget(url, rules);
    if (unsafe) removed.push({ label: "Link removed", detail: url, inline: true });
    return href;
  }
  if (!isSvg(element)) return undefined;
  if (url.startsWith("#")) return url;
  const source = element.tagName === "image" ? mediaSource(url, rules) : { refused: "scheme" as const };
  if ("src" in source) return source.src;
  removed.push(refusedMedium("Part of a drawing", url, source, rules));
  return undefined;
}

/** The attributes that an element keeps. What a reader would have noticed going is added to `removed`. */
export function keptAttributes(
  element: HtmlElement,
  rules: UrlRules,
  removed: Placeholder[],
): [string, string][] {
  const svg = isSvg(element);
  const kept = new Map<string, string | undefined>();
  for (const { name, value } of element.attrs) {
    if (name === "class" || name === "id") kept.set(name, safeNames(value) || undefined);
    else if (name === "style") kept.set(name, safeStyle(value, rules, removed));
    else if (name === "href") kept.set(name, safeHref(element, value, rules, removed));
    else if (svg && SHOWN_SVG_ATTRIBUTES.has(name)) {
      kept.set(name, value.includes("(") ? safeStyle(value, rules, removed) : value);
    } else if (!svg && SHOWN_ATTRIBUTES.has(name)) kept.set(name, value);
    else if (name.startsWith("on")) removed.push({ label: "Script removed", detail: name, inline: true });
    else if (name === "background")
      removed.push({ label: "Background removed", detail: value, inline: true });
  }
  return [...kept].filter((entry): entry is [string, string] => entry[1] !== undefined);
}

/** The same as markup. */
export function safeAttributes(element: HtmlElement, rules: UrlRules, removed: Placeholder[]): string {
  return keptAttributes(element, rules, removed)
    .map(([name, value]) => ` ${name}="${escapeUTF8(value)}"`)
    .join("");
}
