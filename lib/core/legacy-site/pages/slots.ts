import { separatesWords } from "@/lib/core/html/elements";
import { keyOf } from "./page-keys";
import type { PageElement } from "./outline";

/** Its id and classes, without those that hold a number, which differ from page to page. */
export function namesOf({ attributes }: PageElement): string[] {
  return `${attributes.class ?? ""} ${attributes.id ?? ""}`
    .split(/\s+/)
    .filter((name) => name && !/\d/.test(name));
}

const paths = new WeakMap<PageElement, string>();

function pathOf(element: PageElement | null): string {
  if (!element?.parent) return "";
  // Browsers add these when they are missing, so a page saved from one has them and its mirror may not.
  if (/^(html|body|tbody)$/.test(element.tag)) return pathOf(element.parent);
  const path = paths.get(element) ?? `${pathOf(element.parent)}/${element.tag}`;
  paths.set(element, path);
  return path;
}

/**
 * Names a place in a site's template: the tags that lead to the element, and its first name.
 * No name has a meaning here. Names are only compared between pages.
 */
export function slotOf(element: PageElement): string {
  const { tag, parent } = element;
  // A link without a name is told from others by the line that it is in.
  const named = namesOf(element).length > 0 || separatesWords(tag) || !parent ? element : parent;
  return `${pathOf(parent)}/${tag}.${named.tag === "body" ? "" : (namesOf(named)[0] ?? "")}`;
}

export function elementsIn(elements: readonly PageElement[], slots: readonly string[]): PageElement[] {
  const tags = new Set(slots.map((slot) => /\/([^/.]*)\./.exec(slot)?.[1]));
  return elements.filter((element) => tags.has(element.tag) && slots.includes(slotOf(element)));
}

/** Short, and equal for the same thing on any page. */
export const signatureOf = (kind: string, value: string): string =>
  `${kind}:${keyOf("text", value).toString(36)}`;

/** Names a kind of box, by its place and all its names. */
export const boxOf = (element: PageElement): string =>
  signatureOf("box", `${pathOf(element)} ${namesOf(element).sort().join(" ")}`);
