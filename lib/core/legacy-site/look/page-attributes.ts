import { webUrl } from "@/lib/core/html/allowed-url";
import { names } from "@/lib/core/html/elements";
import { safeNames } from "@/lib/core/html/sanitise-attributes";
import { SHOWN_ATTRIBUTES, SHOWN_SVG_ATTRIBUTES } from "@/lib/core/html/sanitise-lists";
import { attribute, isSvg, type HtmlElement } from "@/lib/core/html/sanitise-parse";
import { savedCss, savedSource } from "@/lib/core/html/sanitise-saved";

/** A whole page has a few more than an article. Stylesheets select by them. */
const PAGE_ATTRIBUTES = names(
  "role rel itemprop hidden placeholder rows cols text link vlink aria-hidden aria-expanded aria-current " +
    "marginwidth marginheight leftmargin topmargin noshade",
);

/** The console finds the parts of an article by these, so a saved page may not have them. */
const GALLEYS_OWN = /^data-(path|key|tools|uploaded|allow-host|galley)/;

/** Where scripts that load pictures late keep the address. */
const LATE_SOURCES = ["data-src", "data-lazy-src", "data-original"];

export const FORM_FIELDS = names("input select textarea button");

function pictureSource(element: HtmlElement): string {
  const sources = [...LATE_SOURCES, "src"].map((name) => attribute(element, name).trim());
  return (
    sources.find(Boolean) ??
    attribute(element, "srcset")
      .trim()
      .replace(/,?\s.*/s, "")
  );
}

/** A link that cannot be followed still gets an address, because stylesheets draw only such links as links. */
function linkAddress(url: string, base: string): string {
  return /^(#|mailto:|tel:)/i.test(url) ? url : (webUrl(url, base)?.href ?? "#");
}

/** The attributes that an element of a saved page keeps. Whatever they load comes from the saved copy. */
export function pageAttributes(element: HtmlElement, base: string): Record<string, string> {
  const tag = element.tagName;
  const svg = isSvg(element);
  const kept: Record<string, string> = {};
  for (const { name, value } of element.attrs) {
    if (name === "class" || name === "id") kept[name] = safeNames(value);
    else if (name === "style") kept.style = savedCss(value, base);
    else if (name === "href" && tag === "a") kept.href = linkAddress(value.trim(), base);
    else if (name === "href" && svg) kept.href = savedSource(value, base);
    else if (name === "background" && !svg) kept.background = savedSource(value, base);
    else if (name === "value" && tag === "input" && attribute(element, "type") !== "hidden")
      kept.value = value;
    else if (/^data-[a-z0-9_-]+$/.test(name)) {
      if (!GALLEYS_OWN.test(name) && value.length <= 80) kept[name] = value;
    } else if (svg && SHOWN_SVG_ATTRIBUTES.has(name)) {
      kept[name] = value.includes("(") ? savedCss(value, base) : value;
    } else if (PAGE_ATTRIBUTES.has(name) || (!svg && SHOWN_ATTRIBUTES.has(name))) kept[name] = value;
  }
  if (tag === "img") kept.src = savedSource(pictureSource(element), base);
  // The frame has the console's origin, so a browser would fill in the person's own password.
  if (kept.type?.toLowerCase() === "password") kept.type = "text";
  if (FORM_FIELDS.has(tag)) kept.inert = "";
  return kept;
}
