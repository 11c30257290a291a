import { decodeHTML } from "entities/decode";
import { escapeAttribute } from "entities/escape";
import { asObject, asText, type Json } from "@/lib/core/format/json";
import { names, UNSEEN } from "@/lib/core/html/elements";
import { enclosing, inventory, type HtmlText } from "@/lib/core/html/inventory";
import { letters } from "@/lib/core/html/letters";
import { editText } from "./edit-text";

// These find their place by the letters around it, so that they still fit after other fixes to the same text.

interface Letter {
  start: number;
  end: number;
  text: HtmlText;
}

const LINK = names("a");
const PARAGRAPH = names("p li dd dt tr h1 h2 h3 h4 h5 h6 pre div");

/** Each place in the markup where these letters stand, as one entry for each letter. */
function occurrences(html: string, wanted: string): Letter[][] {
  const places: Letter[] = [];
  let all = "";
  for (const text of inventory(html).texts) {
    if (enclosing(text, UNSEEN)) continue;
    for (const { 0: character, index } of html
      .slice(text.start, text.end)
      .matchAll(/&#?\w+;|\P{M}\p{M}*/gu)) {
      all += letters(character.length > 2 ? decodeHTML(character) : character);
      const start = text.start + index;
      while (places.length < all.length) places.push({ start, end: start + character.length, text });
    }
  }
  const found: Letter[][] = [];
  for (let at = wanted ? all.indexOf(wanted) : -1; at >= 0; at = all.indexOf(wanted, at + 1))
    found.push(places.slice(at, at + wanted.length));
  return found;
}

const lettersIn = (html: string): string => letters(decodeHTML(html.replace(/<[^<>]*>/g, "")));
const insertAt = (html: string, at: number, text: string): string =>
  html.slice(0, at) + text + html.slice(at);

/** Puts words after the letters `after`, or before the letters `before`. */
export function insertWords(current: Json | undefined, argument: Json | undefined): Json | undefined {
  const { after, before, html } = asObject(argument);
  const words = asText(html);
  if (typeof current !== "string") return current;
  if (lettersIn(current).includes(asText(after) + lettersIn(words) + asText(before))) return current;
  const [found] = occurrences(current, asText(after ?? before));
  const [first, last] = [found?.[0], found?.at(-1)];
  if (!first || !last) return current;
  if (after === undefined)
    return insertAt(
      current,
      first.start - (/[“‘"«(]*$/.exec(current.slice(first.text.start, first.start))?.[0].length ?? 0),
      `${words} `,
    );
  // The punctuation and inline end tags of the word before stay with it.
  const closing =
    /^(?:[.,;:!?…”’"')»。、]|&(?:#82(?:17|21|30)|r[sd]quo|quot|hellip);|<\/(?:a|b|i|em|strong|span)>)*/.exec(
      current.slice(last.end),
    );
  return insertAt(current, last.end + (closing?.[0].length ?? 0), ` ${words}`);
}

/** Puts a paragraph or list item after the one that ends with the letters `after`. */
export function insertParagraph(current: Json | undefined, argument: Json | undefined): Json | undefined {
  const { after, html, follows } = asObject(argument);
  const paragraph = asText(html);
  if (typeof current !== "string") return current;
  // Of several lost paragraphs in a row, the nearest one that has been restored comes before this one.
  const leads = [...(Array.isArray(follows) ? follows.map(asText) : []), asText(after)];
  const lead = leads.find((each) => each && lettersIn(current).includes(each)) ?? "";
  const last = occurrences(current, lead)[0]?.at(-1);
  if (!last) return current;
  const around = enclosing(last.text, PARAGRAPH);
  const lineEnd = current.slice(last.end).search(/<br|\n\s*\n|<(p|ul|ol|h\d)\b|$/i);
  const at = around && around.name !== "div" ? around.end : last.end + lineEnd;
  return current.startsWith(paragraph, at) ? current : insertAt(current, at, paragraph);
}

/** Makes a link of the letters `words`, where they follow the letters `after` or else where they first stand unlinked. */
export function linkWords(current: Json | undefined, argument: Json | undefined): Json | undefined {
  const { after, words, href } = asObject(argument);
  const [lead, wanted] = [asText(after), asText(words)];
  if (typeof current !== "string" || !wanted) return current;
  const exact = occurrences(current, lead + wanted).map((found) => found.slice(lead.length));
  const isFree = (found: Letter[]): boolean => found.every(({ text }) => !enclosing(text, LINK));
  const found =
    exact.length > 0
      ? exact.slice(0, lead ? undefined : 1).find(isFree)
      : occurrences(current, wanted).find(isFree);
  if (!found) return current;
  const [first, last] = [found[0], found.at(-1)] as [Letter, Letter];
  // Words that start and end in different elements get a link in each, so that the tags stay nested.
  const runs =
    first.text.parent === last.text.parent
      ? [found]
      : [...new Set(found.map(({ text }) => text))].map((text) => found.filter((each) => each.text === text));
  return editText(
    current,
    runs.map((run) => {
      const [start, end] = [run[0]?.start ?? 0, run.at(-1)?.end ?? 0];
      return {
        start,
        end,
        text: `<a href="${escapeAttribute(asText(href))}">${current.slice(start, end)}</a>`,
      };
    }),
  );
}

/** Adds words to the end of a text, or makes the text of them. */
export function appendWords(current: Json | undefined, words: Json | undefined): Json | undefined {
  const text = asText(current).trimEnd();
  if (typeof (current ?? "") !== "string" || lettersIn(text).includes(lettersIn(asText(words))))
    return current;
  return text ? `${text} ${asText(words)}` : words;
}
