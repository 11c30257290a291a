import { escapeAttribute } from "entities/escape";
import { names } from "@/lib/core/html/elements";
import { type HtmlElement } from "@/lib/core/html/inventory";
import { isBlank, type Parsed } from "./element-content";

/** Tags that only shape the text inside them, and so show nothing without it. */
const WRAPPERS = names(
  "a abbr address article aside b big blockquote br center cite code dd del div dl dt em figcaption figure font " +
    "footer h1 h2 h3 h4 h5 h6 header i ins li mark nobr o:p ol p pre s section small span strike strong sub sup " +
    "table tbody td th thead tr tt u ul wbr",
);

const isWrapper = ({ name }: HtmlElement): boolean => WRAPPERS.has(name);

/** Whether readers see nothing at all of the string. */
export function showsNothing({ html, inventory }: Parsed): boolean {
  return (
    inventory.texts.every((text) => isBlank(html.slice(text.start, text.end))) &&
    inventory.elements.every(isWrapper) &&
    !html.includes("[CDATA[") &&
    !inventory.tooDeep &&
    !inventory.problems.some(({ kind }) => kind === "cut-off")
  );
}

/** The element's `id` and `name`, as empty links that can stand anywhere in text. */
export function anchorsOf(
  { attributes }: HtmlElement,
  wanted: (anchor: string) => boolean = Boolean,
): string {
  const named = attributes.filter(({ name, value }) => (name === "id" || name === "name") && wanted(value));
  return named
    .filter(({ value }, index) => index === 0 || value !== named[0]?.value)
    .map(({ name, value }) => `<a ${name}="${escapeAttribute(value)}"></a>`)
    .join("");
}
