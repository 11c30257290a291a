import { escapeAttribute } from "entities/escape";
import { asObject, asText, type Json } from "@/lib/core/format/json";
import { readAddress } from "@/lib/core/format/read-address";
import { inventory, type HtmlAttribute, type Inventory } from "@/lib/core/html/inventory";
import { editText } from "./edit-text";
import { resolveAddress, type Bases, type ResolvedAddress } from "./resolve-address";

const ADDRESSES = new Set(["href", "src", "poster"]);
/** A place on the same page, and an address that names its host, work on any site. */
const WORKS_ANYWHERE = /^(?:https?:\/\/(?!https?:?\/)[\w.:-]+(?:[/?#]|$)|\s*(?:#|\/\/|$))/;
/** Browsers skip tabs and line breaks, which is how `javascript:` is disguised. */
const isScript = (value: string): boolean => /^(?:java|vb)script:/i.test(value.replace(/[^!-\uffff]/g, ""));

/** The attributes whose address would not work on another site as it is written. */
export function findUnfinishedAddresses({ elements }: Inventory): HtmlAttribute[] {
  const found: HtmlAttribute[] = [];
  for (const element of elements) {
    for (const attribute of element.attributes) {
      const { name, value } = attribute;
      if (!ADDRESSES.has(name) && !(name === "data" && element.name === "object")) continue;
      if (WORKS_ANYWHERE.test(value) || isScript(value) || (name === "src" && value === "about:blank"))
        continue;
      const { form, text } = readAddress(value);
      if (form !== "not-web" && !(form === "complete" && text === value.trim())) found.push(attribute);
    }
  }
  return found;
}

/** As `resolveAddress`, but a link may also be an e-mail address. */
export function resolveAttribute({ name, value }: HtmlAttribute, bases: Bases): ResolvedAddress {
  const { form, text } = readAddress(value);
  if (form !== "e-mail") return resolveAddress(value, bases);
  return name === "href" ? { url: `mailto:${text}` } : { refused: "no-address" };
}

/** A change holds the bases, or only the site's address where a person gave it. */
export function basesIn(argument: Json | undefined): Bases {
  if (typeof argument === "string") return { page: null, site: argument };
  const { page, site } = asObject(argument);
  return { page: asText(page) || null, site: asText(site) || null };
}

/** One base cannot be right for a path that climbs out of its page's folder. */
export const climbs = (address: string): boolean => /^\s*(?:\.[/\\])?\.\.(?:[/\\]|$)/.test(address);

/** For a person who says that the paths start at the site's address. */
export const basesFromSite = (address: string, site: string): Bases => ({
  page: climbs(address) ? null : site.replace(/\/?$/, "/"),
  site,
});

/** Resolves what can be resolved, and leaves the rest as it is. */
export function resolveAddresses(html: string, basesFor: (address: string) => Bases): string {
  const edits = findUnfinishedAddresses(inventory(html)).flatMap((attribute) => {
    const { name, value, start, end } = attribute;
    const { url } = resolveAttribute(attribute, basesFor(value));
    return url ? [{ start, end, text: `${name}="${escapeAttribute(url)}"` }] : [];
  });
  return editText(html, edits);
}
