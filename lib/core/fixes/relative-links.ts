import { escapeAttribute } from "entities/escape";
import { resolveUrl, schemeOf } from "@/lib/core/format/urls";
import { inventory, type HtmlAttribute, type Inventory } from "@/lib/core/html/inventory";
import { editText } from "./edit-text";

const ADDRESSES = new Set(["href", "src", "poster"]);
/** A place on the same page, and an address that names its host, work on any site. */
const WORKS_ANYWHERE = /^(?:https?:|\s*(?:#|\/\/|$))/;

/** The attributes whose address depends on the site that the page is served from. */
export function findRelativeLinks({ elements }: Inventory): HtmlAttribute[] {
  const found: HtmlAttribute[] = [];
  for (const element of elements) {
    for (const attribute of element.attributes) {
      const { name, value } = attribute;
      if (!ADDRESSES.has(name) && !(name === "data" && element.name === "object")) continue;
      // Browsers skip tabs and line breaks, which is how `javascript:` is disguised.
      if (!WORKS_ANYWHERE.test(value) && !schemeOf(value.replace(/[^!-\uffff]/g, ""))) found.push(attribute);
    }
  }
  return found;
}

function resolveLink(link: string, siteAddress: string): string {
  const address = link.trim();
  return /^[^\s@/]+@[^\s@/]+\.[a-z]{2,}$/i.test(address) && !/\.(png|jpe?g|gif|svg|webp)$/i.test(address)
    ? `mailto:${address}`
    : resolveUrl(address, siteAddress);
}

export function resolveLinks(html: string, siteAddress: string): string {
  const edits = findRelativeLinks(inventory(html)).map(({ name, value, start, end }) => ({
    start,
    end,
    text: `${name}="${escapeAttribute(resolveLink(value, siteAddress))}"`,
  }));
  return editText(html, edits);
}
