import { escapeAttribute, escapeText } from "entities/escape";
import { REFUSALS, resolveAddress } from "@/lib/core/fixes/resolve-address";
import {
  firstFrom,
  firstValueOf,
  hasWords,
  isBlank,
  valueOf,
  type Parsed,
} from "@/lib/core/gaps/markup/element-content";
import { draftOf, type MediumDraft } from "@/lib/core/gaps/markup/medium-draft";
import type { Rewriting } from "@/lib/core/gaps/markup/rewriting";
import { webUrl } from "@/lib/core/html/allowed-url";
import { names } from "@/lib/core/html/elements";
import { enclosing, type HtmlElement } from "@/lib/core/html/inventory";
import { plainText } from "@/lib/core/html/plain-text";
import {
  fileNameOf,
  isStandIn,
  linkedPicture,
  PICTURE_FILE,
  pictureAddress,
  unreduced,
} from "./picture-address";

const LINK = names("a");
const NOSCRIPT = names("noscript");

/** The link that holds only this picture, or only pictures. */
export function linkAround(image: HtmlElement, parsed: Parsed): HtmlElement | undefined {
  const link = enclosing(image, LINK);
  return link && valueOf(link, "href") && !hasWords(link, parsed) ? link : undefined;
}

/** The address that a link's script opens, as in `javascript:popUp('big.jpg')`. Empty if it names none. */
export function scriptedAddress(link: HtmlElement): string {
  const script = `${valueOf(link, "href")} ${valueOf(link, "onclick")}`;
  if (/_gaq|pageTracker|urchinTracker|\bga\(|gtag\(/.test(script)) return "";
  return (
    /["']((?:https?:\/\/|\.{0,2}\/\w)[^\s"']*|[\w/%-]+\.(?:s?html?|php|aspx?|jpe?g|png|gif|pdf)(?:\?[^\s"']*)?)["'](?!\s*\+)/i.exec(
      script,
    )?.[1] ?? ""
  );
}

const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const SAYS_NOTHING =
  /^(?:img|dsc[nf]?|p|pic|image|imagem|photo|picture|untitled|screenshot|thumb(?:nail)?|alt|alttext|null)\d*$/;

/** Editors fill `alt` and `title` with the file's name when nobody types anything. */
function describes(text: string, address: string): boolean {
  const repeatsName = letters(fileNameOf(address)).startsWith(letters(text));
  const isFileName =
    PICTURE_FILE.test(text) || (repeatsName && (/\s/.test(text) ? /_|\d{3}/ : /[\d_-]/).test(text));
  return text !== "" && !isFileName && !SAYS_NOTHING.test(letters(text));
}

const SIMPLE_TAG = /<\/?(?:b|i|em|strong|sub|sup|br)>|<a href="https?:[^"<>]*">|<\/a>/g;

/** Drupal and others hold the caption in an attribute, and Joomla shows the `title` of a picture with this class. */
function captionOf(image: HtmlElement): string {
  const joomla = /(?:^|\s)caption(?:\s|$)/.test(valueOf(image, "class")) ? valueOf(image, "title") : "";
  return [
    firstValueOf(image, ["data-caption", "caption", "data-figcaption"]) || joomla,
    valueOf(image, "data-credit"),
  ]
    .map((html) =>
      html.includes("<") && !html.replace(SIMPLE_TAG, "").includes("<") ? html : escapeText(plainText(html)),
    )
    .filter(Boolean)
    .join(" ");
}

/** A page or pop-up of the legacy site that showed only the picture, and which will not exist on the new one. */
function isAttachmentPage(link: HtmlElement, url: string): boolean {
  const href = valueOf(link, "href");
  const stem = letters(fileNameOf(unreduced(url)).replace(/\.\w+$/, ""));
  const isNamedAfter = url.includes("wp-content") || url.includes(".files.wordpress.com");
  return (
    /\battachment\b/.test(valueOf(link, "rel")) ||
    (/window\.open|popup/i.test(valueOf(link, "onclick")) && webUrl(href)?.host === webUrl(url)?.host) ||
    /[?&]attachment_id=|\/attachment\//.test(href) ||
    (isNamedAfter && /\/\d{4}\/.*\/.*\/.*\/$/.test(href) && letters(fileNameOf(href.slice(0, -1))) === stem)
  );
}

function linkOf(link: HtmlElement, url: string | undefined, parsed: Parsed): MediumDraft["link"] {
  const href = url ?? valueOf(link, "href");
  if (!url && /^(?:#|javascript:|data:|file:)/i.test(href)) return;
  const isInText = (other: HtmlElement): boolean =>
    other.name === "a" && valueOf(other, "href") === valueOf(link, "href") && hasWords(other, parsed);
  if (neighboursOf(link, parsed).some(isInText)) return;
  return { href, label: valueOf(link, "title") || (webUrl(href)?.hostname ?? href.replace(/^mailto:/i, "")) };
}

/** The elements that start shortly before or after this one. */
export function neighboursOf({ start }: HtmlElement, { inventory: { elements } }: Parsed): HtmlElement[] {
  const at = firstFrom(elements, start);
  return elements.slice(Math.max(0, at - 40), at + 40);
}

/** Whether it is the copy in `noscript` of a lazy picture that stands beside it. */
export function isNoscriptCopy(image: HtmlElement, parsed: Parsed): boolean {
  const noscript = enclosing(image, NOSCRIPT);
  if (!noscript) return false;
  const { elements } = parsed.inventory;
  const [before, after] = [
    elements[firstFrom(elements, noscript.start) - 1],
    elements[firstFrom(elements, noscript.end)],
  ];
  const isTwin = (other: HtmlElement | undefined, from: number, to: number): boolean =>
    other?.name === "img" &&
    !enclosing(other, NOSCRIPT) &&
    isBlank(parsed.html.slice(from, to).replace(/<\/\w+>/g, "")) &&
    !isStandIn(pictureAddress(other, parsed)) &&
    stemOf(pictureAddress(other, parsed)) === stemOf(pictureAddress(image, parsed));
  return isTwin(before, before?.end ?? 0, noscript.start) || isTwin(after, noscript.end, after?.start ?? 0);
}

/** The same for the sizes and formats of one picture. */
const stemOf = (address: string): string =>
  fileNameOf(unreduced(address)).replace(
    /(?:[-_@](?:\d{3,4}w?|\dx|small|medium|large|thumb|scaled))?(?:\.\w{3,4})+$/,
    "",
  );

/** The draft, or why there can be none. */
export function imageDraft(image: HtmlElement, rewriting: Rewriting): MediumDraft | string {
  const { bases } = rewriting;
  const address = pictureAddress(image, rewriting);
  if (!address) return "The image has no address. Give it one, or remove it from the text.";
  const label =
    [valueOf(image, "alt"), valueOf(image, "title")].find((text) => describes(text, address)) ?? "";
  const caption = captionOf(image);
  // A pasted picture has no file for Graf.ly to fetch, but free-form HTML can hold it.
  if (/^data:image\/.{200}/is.test(address)) {
    const html = `<img src="${escapeAttribute(address)}" alt="${escapeAttribute(label)}">`;
    return { ...draftOf("infographic", { html }, image), title: "", caption };
  }
  const link = linkAround(image, rewriting);
  const href =
    link &&
    (/^(?:#|javascript:)/i.test(valueOf(link, "href")) ? scriptedAddress(link) : valueOf(link, "href"));
  const target = href ? resolveAddress(href, bases).url : undefined;
  const shown = resolveAddress(address, bases);
  const original = target && (target === shown.url ? target : linkedPicture(target));
  const url = original ?? shown.url;
  if (!url) return `The image’s address ${REFUSALS[shown.refused ?? "no-address"]}`;
  return {
    ...draftOf("image", { url, migrate: true }, image),
    title: escapeText(label) === caption ? "" : escapeText(label),
    caption,
    link: link && !original && !isAttachmentPage(link, url) ? linkOf(link, target, rewriting) : undefined,
  };
}
