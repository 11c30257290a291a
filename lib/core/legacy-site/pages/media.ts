import { isPictureAddress, pictureName } from "./address";
import { closest, PLAYERS, type PageElement } from "./outline";

const LAZY = /^data-[\w-]*(src|original|orig-file|image|url)$/;
/** Icons, smileys and counting pixels are no larger than this. */
const ICON = 48;

const isAddress = (value: string | undefined): value is string =>
  !!value?.trim() && !/^\s*(data|about|blob):/.test(value);

/** Every address that a picture or player gives for itself. A lazy loader's come first, as `src` is then a blank. */
export function sourcesOf({ tag, attributes }: PageElement): string[] {
  const lazy = Object.keys(attributes).flatMap((name) => (LAZY.test(name) ? [attributes[name]] : []));
  const set = attributes["data-srcset"] ?? attributes.srcset ?? "";
  const sizes = set.split(/,\s+/).map((size) => size.trim().split(/\s/)[0]);
  const video = tag.endsWith("-youtube") && (attributes.videoid ?? attributes["data-videoid"]);
  const own = video ? `https://www.youtube.com/embed/${video}` : (attributes.src ?? attributes.data);
  return [...lazy, own, ...sizes].filter(isAddress).map((address) => address.trim());
}

export const isImage = ({ tag }: PageElement): boolean => tag === "img" || tag === "amp-img";

export function isSmallerThan({ attributes }: PageElement, pixels: number): boolean {
  const sizes = [attributes.width, attributes.height].filter((size) => /^\d+(px)?$/.test(size ?? ""));
  return sizes.length > 0 && sizes.every((size = "") => parseInt(size) <= pixels);
}

function isSmiley({ attributes }: PageElement): boolean {
  return /^(\p{Extended_Pictographic}[^\p{L}]*|[:;8]-?[()|DPpo?x]|:\w+:)$/u.test(attributes.alt ?? "");
}

export const isPicture = (element: PageElement): boolean =>
  isImage(element) && !isSmallerThan(element, ICON) && !isSmiley(element) && sourcesOf(element).length > 0;

export const isPlayer = (element: PageElement): boolean =>
  PLAYERS.has(element.tag) && !isSmallerThan(element, 2) && sourcesOf(element).length > 0;

export const isLink = ({ tag, attributes }: PageElement): boolean =>
  tag === "a" && !/^\s*(#|javascript:|$)/i.test(attributes.href ?? "");

/** The full-size picture that a reduced one links to, if any. */
export function fullSizeOf(picture: PageElement): string | undefined {
  const href = closest(picture, isLink)?.attributes.href;
  return href && isPictureAddress(href) ? href : undefined;
}

export function pictureNames(picture: PageElement): string[] {
  return [...new Set([...sourcesOf(picture), fullSizeOf(picture) ?? []].flat().map(pictureName))];
}

/** The parts of a player's address that may be the id of what it plays. */
export function playerIds(address: string): string[] {
  const path = address.replace(/%[0-9a-f]{2}/gi, "/").replace(/^(\w+:)?\/\/[^/]*/, "");
  const [own = "", query = ""] = path.split("?");
  const idsIn = (text: string): string[] =>
    (text.match(/[\w-]{6,}/g) ?? []).filter((word) => /\d|.[A-Z]/.test(word));
  const ids = idsIn(own);
  return ids.length > 0
    ? ids
    : [...idsIn(query.replace(/[\w-]+=/g, "=")), own.slice(own.lastIndexOf("/") + 1) + query];
}
