import { inventory, type HtmlAttribute, type Inventory } from "@/lib/core/html/inventory";
import { editText, untilSettled } from "./edit-text";

const ADDRESSES = new Set([
  "href",
  "src",
  "action",
  "formaction",
  "data",
  "xlink:href",
  "background",
  "poster",
]);
const RUNS = /^(?:javascript:|vbscript:|data:(?:text\/html|application\/xhtml))/i;

export const isHandler = ({ name }: HtmlAttribute): boolean =>
  name.startsWith("on") && /^on[a-z]{3,}$/.test(name);

/** Browsers skip spaces and control characters in a scheme. */
function runsScript({ name, value }: HtmlAttribute): boolean {
  return ADDRESSES.has(name) && !value.startsWith("http") && RUNS.test(value.replace(/[^!-\uffff]/g, ""));
}

/** Event handlers, and addresses that run a script when they are followed. */
export function findScriptAttributes({ elements }: Inventory): HtmlAttribute[] {
  const found: HtmlAttribute[] = [];
  for (const { attributes } of elements) {
    for (const attribute of attributes)
      if (isHandler(attribute) || runsScript(attribute)) found.push(attribute);
  }
  return found;
}

function stripOnce(html: string): string {
  const edits = findScriptAttributes(inventory(html)).map(({ start, end }) => {
    const spaced = /\s/.test(html.charAt(start - 1)) && /[\s>]/.test(html.charAt(end));
    return { start: spaced ? start - 1 : start, end, text: "" };
  });
  return editText(html, edits);
}

export const stripScripts = (html: string): string => untilSettled(html, stripOnce);
