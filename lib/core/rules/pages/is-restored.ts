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
  /** Every string of its content and media. */
  strings: string[];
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

function sentOf(context: SetContext): Sent {
  const document = parseJsonObject(context.analysis.body) ?? {};
  const used = context.used();
  const objectsIn = (...roles: string[]): JsonObject[] =>
    used
      .filter(({ start }) => roles.includes(start.role))
      .map(({ object }) => parseJsonObject(object.json) ?? {});
  const strings = stringsIn([asObject(document.content), ...objectsIn("hero", "body-medium")]);
  return {
    document,
    authors: objectsIn("byline")
      .map(({ name }) => letters(asText(name)))
      .filter(Boolean),
    strings,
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
      return sent.strings.filter((text) => decodeHTML(text).includes(holds)).length >= times;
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
