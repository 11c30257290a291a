import { OUTSIDE_BODY, type Feature, type MarkupContext } from "./feature";
import { attributeOf, type HtmlElement } from "@/lib/core/html/inventory";
import { ELEMENT_KINDS, EMBEDS, FORM_CONTROLS, OTHER_TAGS } from "./element-kinds";
import { siteOf } from "./site-of";

const KIND_OF_TAG = new Map(
  [...ELEMENT_KINDS].flatMap(([key, { tags }]) => [...tags].map((tag) => [tag, key])),
);

const EMBED_TITLES: Record<string, string> = {
  iframe: "iframe with no other site as its source",
  script: "Inline or local scripts",
  object: "Embedded objects",
  video: "HTML video players",
  audio: "HTML audio players",
  svg: "Inline SVG drawings",
  math: "MathML formulas",
  canvas: "Canvas drawings",
  form: "Forms",
};

const FLASH = /shockwave|\.swf\b|clsid:d27cdb6e|flashvars/i;

/** The feature of an element that the target profile does not allow where it stands. */
export function elementFeature(html: string, element: HtmlElement, place: MarkupContext): Feature {
  const block = blockFeature(html, element);
  if (block && place === "body") return block;
  if (block) {
    const key = block.key ? `${block.key}:${OUTSIDE_BODY}` : OUTSIDE_BODY;
    return { rule: block.rule, key, title: `${block.title} outside the body` };
  }
  const key = kindOf(element.name);
  const title = ELEMENT_KINDS.get(key)?.title ?? `${key} tags`;
  return place === "title"
    ? { rule: "markup-element", key: `title:${key}`, title: `${title} in a title` }
    : { rule: "markup-element", key, title };
}

/** For the elements that can become a block of their own. */
function blockFeature(html: string, element: HtmlElement): Feature | null {
  const { name } = element;
  if (name === "img" || name === "image") return { rule: "inline-image", key: "", title: "Inline images" };
  if (name === "table") return { rule: "table", key: "", title: "Tables" };
  if (!EMBEDS.has(name) && !FORM_CONTROLS.has(name)) return null;
  const plugIn = name === "object" || name === "embed" || name === "applet";
  if (plugIn && FLASH.test(html.slice(element.start, element.end))) {
    return { rule: "flash", key: "embed", title: "Embedded Flash" };
  }
  const kind = plugIn ? "object" : FORM_CONTROLS.has(name) ? "form" : name;
  const site = kind === "iframe" || kind === "script" ? siteOf(attributeOf(element, "src")) : null;
  return site
    ? { rule: "embed", key: `${kind}:${site}`, title: `${kind} from ${site}` }
    : { rule: "embed", key: kind, title: EMBED_TITLES[kind] ?? kind };
}

function kindOf(name: string): string {
  const kind = KIND_OF_TAG.get(name);
  if (kind) return kind;
  if (OTHER_TAGS.has(name)) return name;
  if (/^([ovwmx]|st\d):/.test(name)) return "office";
  return /^[a-z][a-z\d]*[-:][a-z][a-z\d-]*$/.test(name) ? "custom" : "unknown";
}
