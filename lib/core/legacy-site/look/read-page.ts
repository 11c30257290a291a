import { defaultTreeAdapter, html as spec, parse, type DefaultTreeAdapterTypes } from "parse5";
import { LIMITS } from "@/lib/core/format/limits";
import { webUrl } from "@/lib/core/html/allowed-url";
import { names, VOID } from "@/lib/core/html/elements";
import { REMOVED_ELEMENTS, SHOWN_ELEMENTS, SHOWN_SVG_ELEMENTS } from "@/lib/core/html/sanitise-lists";
import { attribute, childElements, isSvg, textOf } from "@/lib/core/html/sanitise-parse";
import type { HtmlElement, HtmlNode } from "@/lib/core/html/sanitise-parse";
import { savedCss, savedSource } from "@/lib/core/html/sanitise-saved";
import { pageAttributes } from "./page-attributes";
import { boxOf, isBox, type Piece, type SafePage, type Sheet } from "./template";

/** What a page has around its article. A form keeps its look, but has nowhere to send anything. */
const PAGE_ELEMENTS = names(
  "body main nav hgroup menu search picture img form fieldset legend label input button select option textarea",
);
const EMBEDS = names("iframe object embed video audio");
const SHOWN_BY_SCRIPT = names("dialog datalist");
const CUSTOM_ELEMENT = /^(?!galley-)[a-z][a-z0-9]*(-[a-z0-9]+)+$/;

/** Stands where the page had a player or another page. */
const EMBED_TAG = "galley-embed";

function parsePage(html: string, sourceCodeLocationInfo: boolean): DefaultTreeAdapterTypes.Document | null {
  let depth = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush() {
      if (++depth > LIMITS.htmlDepth) throw new RangeError("Nested too deeply");
    },
    onItemPop: () => void depth--,
  };
  try {
    return parse(html, { treeAdapter, scriptingEnabled: false, sourceCodeLocationInfo });
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

function sheetOf(element: HtmlElement, base: string): Sheet | undefined {
  // Pages that load a stylesheet late switch it on from `onload`.
  const late = attribute(element, "onload") !== "";
  const media = late ? "" : attribute(element, "media");
  if (element.tagName === "style") {
    const isCss = /^(text\/css)?$/i.test(attribute(element, "type").trim());
    return isCss ? { css: savedCss(textOf(element), base), media } : undefined;
  }
  const rel = attribute(element, "rel").toLowerCase().split(/\s+/);
  const applies = rel.includes("stylesheet") || (late && attribute(element, "as") === "style");
  const href = savedSource(attribute(element, "href"), base, "css");
  return applies && !rel.includes("alternate") && href.startsWith("/") ? { href, media } : undefined;
}

function embedOf(element: HtmlElement, base: string): Piece {
  const url = [element, ...childElements(element)]
    .flatMap((part) => ["data-src", "src", "data"].map((name) => attribute(part, name)))
    .find(Boolean);
  const address = url ? webUrl(url, base) : null;
  const { class: classes = "", style = "", width = "", height = "", hidden } = pageAttributes(element, base);
  const size = Object.entries({ width, height })
    .filter(([, value]) => /^\d+%?$/.test(value))
    .map(([side, value]) => `--${side}:${value}${value.endsWith("%") ? "" : "px"};`);
  return boxOf(EMBED_TAG, [], {
    class: classes,
    style: size.join("") + style,
    "data-galley-label": address ? `Embedded from ${address.host}` : "Embedded",
    ...(hidden !== undefined && { hidden }),
  });
}

/** Joins neighbouring texts, and drops the copy of a picture that a page keeps for browsers without scripts. */
function tidy(pieces: Piece[]): Piece[] {
  const source = (piece?: Piece): string | undefined =>
    isBox(piece) && piece.tag === "img" ? piece.attributes.src : undefined;
  const kept: Piece[] = [];
  for (const piece of pieces) {
    const last = kept.at(-1);
    if (typeof piece === "string" && typeof last === "string") kept[kept.length - 1] = last + piece;
    else if (!source(piece) || source(piece) !== source(last)) kept.push(piece);
  }
  return kept;
}

/**
 * A saved page as it may be shown, written afresh from allow-lists. It is `null` if it has no body or is
 * nested too deeply. `url` is what its relative addresses are resolved against. `marks` has a `data-path` for
 * some elements, by the position of their start tag.
 */
export function readPage(html: string, url: string, marks?: ReadonlyMap<number, string>): SafePage | null {
  const document = parsePage(html, !!marks?.size);
  const top = document?.childNodes.find((node) => "tagName" in node);
  if (!document || !top) return null;
  const sheets = new Map<string, Sheet>();
  let base = url;

  function read(node: HtmlNode): Piece[] {
    const pieces = readNode(node);
    const path = "tagName" in node && marks?.get(node.sourceCodeLocation?.startOffset ?? -1);
    const box = path && pieces.find(isBox);
    if (box) box.attributes["data-path"] = path;
    return pieces;
  }

  function readNode(node: HtmlNode): Piece[] {
    if ("value" in node) return [node.value.normalize()];
    if (!("tagName" in node)) return [];
    const tag = node.tagName;
    if (tag === "base" && base === url) base = webUrl(attribute(node, "href"), url)?.href ?? url;
    if (tag === "style" || tag === "link") {
      const sheet = sheetOf(node, base);
      if (sheet) sheets.set(JSON.stringify(sheet), sheet);
      return [];
    }
    const inHtml = node.namespaceURI === spec.NS.HTML;
    if (inHtml && EMBEDS.has(tag)) return [embedOf(node, base)];
    const shown = inHtml
      ? SHOWN_ELEMENTS.has(tag) || PAGE_ELEMENTS.has(tag) || CUSTOM_ELEMENT.test(tag)
      : isSvg(node) && SHOWN_SVG_ELEMENTS.has(tag) && tag !== "title" && tag !== "desc";
    if (!shown && (!inHtml || REMOVED_ELEMENTS.has(tag) || SHOWN_BY_SCRIPT.has(tag))) return [];
    const children = VOID.has(tag) || tag === "textarea" ? [] : tidy(node.childNodes.flatMap(read));
    return shown ? [boxOf(tag, children, pageAttributes(node, base))] : children;
  }

  const body = top.childNodes.flatMap(read).find((piece) => isBox(piece) && piece.tag === "body");
  if (!body) return null;
  return {
    mode: document.mode,
    sheets: [...sheets.values()],
    root: boxOf("html", [body], pageAttributes(top, base)),
  };
}
