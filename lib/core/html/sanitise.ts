import { escapeUTF8 } from "entities/escape";
import { LIMITS } from "@/lib/core/format/limits";
import { BLOCK, VOID } from "./elements";
import { plainText } from "./plain-text";
import { placeholderHtml, refusedMedium, type Placeholder } from "./placeholder";
import { keptAttributes, safeAttributes, safeStyle } from "./sanitise-attributes";
import { REMOVED_ELEMENTS, SHOWN_ELEMENTS, SHOWN_SVG_ELEMENTS } from "./sanitise-lists";
import {
  attribute,
  childElements,
  isSvg,
  parseHtml,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "./sanitise-parse";
import { removedElement } from "./sanitise-removed";
import { mediaSource, type UrlRules } from "./sanitise-url";

export interface SafeHtml {
  html: string;
  /** Whether it holds block elements, and so cannot stand within a `p`. */
  hasBlocks: boolean;
  /** Whether it lost scripts or embedded pages, which could run in an isolated frame. */
  interactive: boolean;
}

interface Walk extends Omit<SafeHtml, "html"> {
  rules: UrlRules;
  freeForm: boolean;
}

const MEDIA_NOUNS = new Map([
  ["img", "Image"],
  ["video", "Video"],
  ["audio", "Audio"],
]);

/**
 * Uploaded HTML as it may be shown. The output is written afresh from an allow-list, loads nothing from a
 * host that is not allowed, and has a labelled placeholder wherever something was removed.
 * `freeForm` keeps `style` elements, for markup that is drawn in a shadow root of its own.
 */
export function sanitise(html: string, rules: UrlRules, { freeForm = false } = {}): SafeHtml {
  const nodes = parseHtml(html);
  const walk: Walk = { rules, freeForm, hasBlocks: false, interactive: false };
  const safe = nodes
    ? nodes.map((node) => write(node, walk)).join("")
    : placeholderHtml({ label: `More than ${LIMITS.htmlDepth} layers of formatting, shown as plain text` }) +
      escapeUTF8(plainText(html));
  return { html: safe, hasBlocks: walk.hasBlocks, interactive: walk.interactive };
}

/** A block element of uploaded HTML or, without a `tag`, the text between two of them. */
export interface SafeBlock {
  tag?: string;
  attributes?: Record<string, string>;
  html: string;
}

/** The same as `sanitise`, block by block, for a page in which headings and lists stand beside paragraphs. */
export function sanitiseBlocks(html: string, rules: UrlRules): SafeBlock[] {
  const nodes = parseHtml(html);
  if (!nodes) return [{ html: sanitise(html, rules).html }];
  const walk: Walk = { rules, freeForm: false, hasBlocks: false, interactive: false };
  const blocks: SafeBlock[] = [];
  const addText = (markup: string): void => {
    const last = blocks.at(-1);
    if (last && !last.tag) last.html += markup;
    else if (markup.trim() !== "") blocks.push({ html: markup });
  };
  for (const node of nodes) {
    if ("tagName" in node && BLOCK.has(node.tagName) && SHOWN_ELEMENTS.has(node.tagName)) {
      const removed: Placeholder[] = [];
      const attributes = Object.fromEntries(keptAttributes(node, rules, removed));
      blocks.push({
        tag: node.tagName,
        attributes,
        html: node.childNodes.map((child) => write(child, walk)).join(""),
      });
      addText([...new Set(removed.map(placeholderHtml))].join(""));
    } else addText(write(node, walk));
  }
  return blocks;
}

function write(node: HtmlNode, walk: Walk): string {
  if ("value" in node) return escapeUTF8(node.value);
  if (!("tagName" in node)) return "";
  const removed: Placeholder[] = [];
  const markup = isSvg(node) ? writeSvg(node, walk, removed) : writeElement(node, walk, removed);
  if (node.attrs.some(({ name }) => name.startsWith("on"))) walk.interactive = true;
  return markup + [...new Set(removed.map(placeholderHtml))].join("");
}

function writeElement(element: HtmlElement, walk: Walk, removed: Placeholder[]): string {
  const name = element.tagName;
  if (name === "style" && walk.freeForm) {
    // Nothing within may end the element, or start one if a browser were to read it as markup.
    return `<style>${safeStyle(textOf(element), walk.rules, removed).replace(/<(?=[a-z/!?])/gi, "\\3c ")}</style>`;
  }
  const label = REMOVED_ELEMENTS.get(name);
  if (label) {
    // A whole page pasted into an infographic brings its head along, which no reader saw.
    if (walk.freeForm && (name === "title" || (name === "meta" && !attribute(element, "http-equiv"))))
      return "";
    walk.interactive = true;
    removed.push(removedElement(element, label));
    return "";
  }
  const noun = MEDIA_NOUNS.get(name);
  if (noun) return writeMedium(element, noun, walk, removed);

  const attributes = safeAttributes(element, walk.rules, removed);
  const content = element.childNodes.map((child) => write(child, walk)).join("");
  if (!SHOWN_ELEMENTS.has(name)) return content;
  if (BLOCK.has(name)) walk.hasBlocks = true;
  return VOID.has(name) ? `<${name}${attributes}>` : `<${name}${attributes}>${content}</${name}>`;
}

/** One source only: `srcset` and further `source` elements are other copies of the same thing. */
function writeMedium(element: HtmlElement, noun: string, { rules }: Walk, removed: Placeholder[]): string {
  const url =
    [element, ...childElements(element)].map((part) => attribute(part, "src")).find(Boolean) ??
    attribute(element, "srcset")
      .trim()
      .replace(/,?\s.*/s, "");
  const source = mediaSource(url, rules);
  if (!("src" in source)) removed.push(refusedMedium(noun, url, source, rules));
  const attributes = safeAttributes(element, rules, removed);
  if (!("src" in source)) return "";

  const start = `<${element.tagName} src="${escapeUTF8(source.src)}"${attributes}`;
  if (element.tagName === "img") return `${start}>`;
  const poster = mediaSource(attribute(element, "poster"), rules);
  const posterAttribute = "src" in poster ? ` poster="${escapeUTF8(poster.src)}"` : "";
  return `${start}${posterAttribute} controls preload="none"></${element.tagName}>`;
}

/** A drawing cannot hold HTML, so the placeholders of all its parts follow it. */
function writeSvg(node: HtmlNode, walk: Walk, removed: Placeholder[]): string {
  if ("value" in node) return escapeUTF8(node.value);
  if (!("tagName" in node) || node.tagName === "metadata") return "";
  const name = node.tagName;
  if (name === "style" && walk.freeForm) {
    return `<style>${escapeUTF8(safeStyle(textOf(node), walk.rules, removed))}</style>`;
  }
  if (!isSvg(node) || !SHOWN_SVG_ELEMENTS.has(name)) {
    walk.interactive = true;
    removed.push({ label: "Part of a drawing, not shown", detail: name });
    return "";
  }
  const attributes = safeAttributes(node, walk.rules, removed);
  // A browser reads the content of these two as HTML again, so they keep their text alone.
  const content =
    name === "title" || name === "desc"
      ? escapeUTF8(textOf(node))
      : node.childNodes.map((child) => writeSvg(child, walk, removed)).join("");
  return `<${name}${attributes}>${content}</${name}>`;
}
