import { hash } from "node:crypto";
import { webUrl } from "@/lib/core/html/allowed-url";
import { letters, weightOf } from "@/lib/core/html/letters";
import { addressKey } from "./address";
import { baseOf, closest, textOf, within, type Outline, type PageElement } from "./outline";

/** The ways in which an article finds its page, best first. */
export const METHODS = ["address", "canonical", "title", "text"] as const;
export type Method = (typeof METHODS)[number];

/** A number of 48 bits. Two things may share one, so every match is confirmed by reading the page. */
export const keyOf = (method: Method, value: string): number =>
  parseInt(hash("md5", `${method} ${value}`).slice(0, 12), 16);

/** A paragraph is known by its start, so that one which was cut short is still found. */
export const textKeyOf = (paragraph: string): number | null =>
  weightOf(paragraph.slice(0, 60)) < 60
    ? null
    : keyOf("text", paragraph.slice(0, paragraph.length < 60 ? 20 : 60));

export interface PageKeys {
  title: string;
  /** Equal for copies of one page under several addresses. */
  fingerprint: number;
  keys: number[];
}

const SEPARATOR = /\s+(?:[|–—·•»«/-]|::)\s+|\s*[|｜]\s*/;

/** The addresses that the page gives as its own: a browser's note of where it was saved, and its canonical link. */
export function ownAddresses(page: Outline, url: string): { savedFrom?: string; canonical: string[] } {
  const savedFrom =
    /<!--\s*(?:saved from url=\(\d+\)|Page saved with SingleFile\s+url: )(http\S+?)(?:\s|-->)/.exec(
      page.html.slice(0, 2000),
    )?.[1];
  const canonical = [page.meta.get("canonical"), page.meta.get("og:url")].flatMap(
    (href) => (href && webUrl(href, savedFrom ?? baseOf(page, url))?.href) || [],
  );
  return { savedFrom, canonical };
}

/** Whether a heading is a link to another page, as the headings in a list of articles are. */
export function leadsElsewhere(page: Outline, url: string, heading: PageElement): boolean {
  const isLink = ({ tag, attributes }: PageElement): boolean => tag === "a" && attributes.href !== undefined;
  const link =
    closest(heading, isLink) ??
    within(page.elements, heading).find(
      (inner) => isLink(inner) && 2 * textOf(page, inner).length > textOf(page, heading).length,
    );
  if (!link) return false;
  const { savedFrom = url, canonical } = ownAddresses(page, url);
  const target = addressKey(webUrl(link.attributes.href ?? "", baseOf(page, url))?.href ?? "");
  return target !== null && ![url, savedFrom, ...canonical].map(addressKey).includes(target);
}

/** The titles in the page's head, each also without the site's name at either end. */
export function statedTitles({ title, meta }: Outline): string[] {
  return [title, meta.get("og:title") ?? ""].flatMap((whole) => {
    const pieces = whole.split(SEPARATOR);
    return [pieces, pieces.slice(0, -1), pieces.slice(1)]
      .map((some) => letters(some.join(" ")))
      .filter(Boolean);
  });
}

/** What a page is looked up by. */
export function pageKeysOf(page: Outline, url: string): PageKeys {
  const { savedFrom, canonical } = ownAddresses(page, url);
  const stated = statedTitles(page);
  const headings = page.elements
    .filter(({ tag }) => tag === "h1")
    .slice(0, 3)
    .filter((heading) => !leadsElsewhere(page, url, heading));
  const heading = page.blocks.findLast(
    (block) => /^h\d$/.test(block.element.tag) && stated.includes(block.letters),
  );
  const start = (heading ?? headings.at(-1))?.start ?? 0;
  const long = page.blocks.filter(
    (block) => block.start > start && weightOf(block.letters.slice(0, 60)) >= 60,
  );
  const longest = long.toSorted((a, b) => b.letters.length - a.letters.length).slice(0, 2);
  const titles = [...stated, ...headings.map((each) => letters(textOf(page, each)))].filter(Boolean);
  const keys = [
    ...[url, savedFrom ?? ""].flatMap((own) => addressKey(own) ?? []).map((key) => keyOf("address", key)),
    ...canonical.flatMap((own) => addressKey(own) ?? []).map((key) => keyOf("canonical", key)),
    ...[...new Set(titles)].map((title) => keyOf("title", title)),
    ...[...long.slice(0, 2), ...longest].flatMap((block) => textKeyOf(block.letters) ?? []),
  ];
  // The first blocks after the heading hold the byline and date, which tell apart pages that share a title.
  const opening = page.blocks.filter((block) => block.start > start).slice(0, 4);
  const essence = [letters(page.title), ...[...opening, ...long.slice(0, 1)].map((block) => block.letters)];
  return {
    title: heading ? textOf(page, heading) : page.title,
    fingerprint: keyOf("text", essence.join(" ")),
    keys: [...new Set(keys)],
  };
}
