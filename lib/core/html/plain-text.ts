import { decodeHTML } from "entities/decode";
import { separatesWords, UNSEEN } from "./elements";
import { enclosing, inventory } from "./inventory";

const decode = (text: string): string => (text.includes("&") ? decodeHTML(text) : text);

/** The words that a reader sees, on one line: no tags, no code of scripts or styles, entities decoded. */
export function plainText(html: string): string {
  return (html.includes("<") ? visibleText(html) : decode(html)).replace(/\s+/g, " ").trim();
}

function visibleText(html: string): string {
  const { elements, texts } = inventory(html);
  const breaks = elements
    .flatMap((element) => (separatesWords(element.name) ? [element.start, element.end] : []))
    .sort((a, b) => a - b);
  let result = "";
  let next = 0;
  for (const text of texts) {
    if (enclosing(text, UNSEEN)) continue;
    const from = next;
    while ((breaks[next] ?? Infinity) <= text.start) next++;
    result += (next > from ? " " : "") + decode(html.slice(text.start, text.end));
  }
  return result;
}
