import { decodeHTML } from "entities/decode";
import {
  asList,
  asObject,
  asText,
  isJsonObject,
  parseJsonObject,
  type Json,
  type JsonObject,
} from "@/lib/core/format/json";
import { attributeOf, inventory } from "@/lib/core/html/inventory";
import { letters } from "@/lib/core/html/letters";
import { plainText } from "@/lib/core/html/plain-text";
import type { PageDifference } from "@/lib/core/model/page-difference";
import type { SetContext } from "@/lib/core/rules/rule";

/** The article as it would be sent now. */
interface Sent {
  document: JsonObject;
  authors: string[];
  /** For each picture, player or link outside the hero, the addresses that it gives. */
  addresses: { isPicture: boolean; written: string[] }[];
  letters: string;
  linkWords: string[];
}

const HALF_A_DAY = 14 * 3600;
const sentByContext = new WeakMap<SetContext, Sent>();

function stringsIn(value: Json | undefined): string[] {
  if (typeof value === "string") return [value];
  if (!isJsonObject(value)) return asList(value).flatMap(stringsIn);
  return Object.entries(value).flatMap(([name, each]) =>
    name === "type" || name === "id" ? [] : stringsIn(each),
  );
}

function linkWordsIn(html: string): string[] {
  const links = inventory(html).elements.filter(
    (element) => element.name === "a" && attributeOf(element, "href"),
  );
  const wordsOf = (start: number, end: number): string => letters(plainText(html.slice(start, end)));
  // One link may have been restored as several, one in each element that it crosses.
  return links.flatMap((link) => {
    const last = links.findLast((other) => attributeOf(other, "href") === attributeOf(link, "href")) ?? link;
    return [
      wordsOf(link.innerStart, link.innerEnd),
      ...(last === link ? [] : [wordsOf(link.start, last.end)]),
    ];
  });
}

/** An address that stands alone is a medium's, or becomes one. A name or an address inside a sentence shows nothing. */
function addressesIn(text: string): Sent["addresses"] {
  const alone = /^\s*(?:<p>|\[embed\])?\s*((?:https?:)?\/[^\s<[]+)\s*(?:<\/p>|\[\/embed\])?\s*$/.exec(
    text,
  )?.[1];
  if (alone) return [{ isPicture: true, written: [alone, decodeHTML(alone)] }];
  return inventory(text).elements.map(({ name, attributes }) => ({
    isPicture: name === "img" || name === "amp-img",
    written: attributes.filter((each) => !/^(alt|title)$/.test(each.name)).map(({ value }) => value),
  }));
}

/** `holds` is the picture's address, or only `/name`, which fits any folder, size and format. */
function isAddressOf(holds: string, address: string): boolean {
  if (!holds.startsWith("/")) return address.includes(holds);
  const pieces = address
    .toLowerCase()
    .replace(/%20|[+_]/g, "-")
    .split(holds)
    .slice(1);
  return pieces.some((rest) => /^(-\d+x\d+)?(\.\w+)?($|[?#\s])/.test(rest));
}

function sentOf(context: SetContext): Sent {
  const document = parseJsonObject(context.analysis.body) ?? {};
  const used = context.used();
  const objectsIn = (...roles: string[]): JsonObject[] =>
    used
      .filter(({ start }) => roles.includes(start.role))
      .map(({ object }) => parseJsonObject(object.json) ?? {});
  const strings = stringsIn([asObject(document.content), ...objectsIn("hero", "body-medium")]);
  // A hero does not make up for its twin in the body.
  const heroKey = used.find(({ start }) => start.role === "hero")?.object.key ?? "";
  const isAlsoInBody = context.analysis.references.some(
    ({ role, keys }) => role === "body-medium" && keys.includes(heroKey),
  );
  const media = isAlsoInBody ? objectsIn("hero", "body-medium") : objectsIn("body-medium");
  const inBody = stringsIn([asObject(document.content), ...media]);
  return {
    document,
    authors: objectsIn("byline")
      .map(({ name }) => letters(asText(name)))
      .filter(Boolean),
    addresses: inBody.flatMap(addressesIn),
    letters: strings
      .filter((text) => !/^https?:\S+$/.test(text))
      .map((html) => letters(plainText(html)))
      .join(""),
    linkWords: strings.flatMap(linkWordsIn),
  };
}

/** Whether a fix or an edit has given the article what it lacked as uploaded. */
export function isRestored(
  { rule, part, path, proof: { holds, times } }: PageDifference,
  context: SetContext,
): boolean {
  // Without its body, the check is one that has no fixes either.
  if (context.analysis.body === "") return false;
  const sent = sentByContext.get(context) ?? sentOf(context);
  sentByContext.set(context, sent);
  switch (rule) {
    case "page-text":
    case "page-caption":
      return sent.letters.split(holds).length > times;
    case "page-link":
      return sent.linkWords.filter((words) => words === holds).length >= times;
    case "page-image":
    case "page-embed": {
      if (path === "/content/hero" && isJsonObject(asObject(sent.document.content).hero)) return true;
      const showing = sent.addresses.filter(({ isPicture, written }) =>
        rule === "page-image"
          ? isPicture && written.some((address) => isAddressOf(holds, address))
          : written.some((address) => address.includes(holds)),
      );
      return showing.length >= times;
    }
    case "page-title":
      return letters(context.analysis.title) === holds;
    case "page-byline":
      return sent.authors.some((name) => (part === "name" ? name === holds : holds.includes(name)));
    case "page-date": {
      const { published } = context.analysis;
      return (
        published !== null &&
        holds.split(" ").some((time) => Math.abs(Number(time) - published) <= HALF_A_DAY)
      );
    }
  }
}
