import type { Box } from "@/lib/core/legacy-site/look/template";

const earlier = new WeakMap<Element, string[]>();

/** A form answers to the ids of its fields, so such an id would hide a property that React and the console use. */
const hidesProperty = (element: Element, id: string): boolean =>
  element.matches("input, select, textarea, button, fieldset, img") && id in HTMLFormElement.prototype;

/** Sets sanitised attributes by their HTML names, which React's props do not take, and removes the last ones. */
export function setAttributes(element: Element | null, attributes: Box["attributes"]): void {
  if (!element) return;
  for (const name of earlier.get(element) ?? []) if (!(name in attributes)) element.removeAttribute(name);
  for (const [name, value] of Object.entries(attributes)) {
    const isWanted = name !== "id" || !hidesProperty(element, value);
    if (isWanted && element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
  earlier.set(element, Object.keys(attributes));
}

/** An element's classes for an article with these traits. */
export function classesWith({ attributes, classesFor = {} }: Box, traits: string[]): string {
  const own = traits.flatMap((trait) => (Object.hasOwn(classesFor, trait) ? [classesFor[trait]] : []));
  return [attributes.class, ...own].filter(Boolean).join(" ");
}
