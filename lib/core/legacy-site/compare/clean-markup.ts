import { escapeAttribute, escapeText } from "entities/escape";
import { Parser } from "htmlparser2";
import { names, separatesWords } from "@/lib/core/html/elements";
import { liveAddress } from "@/lib/core/legacy-site/pages/address";

const KEPT = names(
  "b strong i em u s del sub sup code cite small br p ul ol li dl dt dd h2 h3 h4 blockquote pre table thead tbody tr th td caption",
);
const RENAMED = new Map([
  ["h1", "h2"],
  ["h5", "h4"],
  ["h6", "h4"],
]);
const DROPPED = names(
  "script style template noscript svg select textarea button iframe object video audio title",
);

/** A piece of a page as an article may hold it: its text, emphasis, lists, tables and links, and nothing else. */
export function cleanMarkup(html: string, base: string): string {
  const closers: (string | null)[] = [];
  let [clean, dropping] = ["", 0];
  new Parser({
    onopentag(name, { href, hidden, style = "", colspan, rowspan }) {
      const tag = RENAMED.get(name) ?? name;
      if (dropping > 0 || DROPPED.has(tag) || hidden !== undefined || /display\s*:\s*none/i.test(style)) {
        dropping++;
        return void closers.push(null);
      }
      const address = tag === "a" && href && !href.startsWith("#") ? liveAddress(href, base) : null;
      const spans = Object.entries({ colspan, rowspan }).map(([span, size]) =>
        Number(size) > 1 ? ` ${span}="${Number(size)}"` : "",
      );
      const kept = address !== null || KEPT.has(tag);
      const gap = separatesWords(tag) ? " " : "";
      clean += address ? `<a href="${escapeAttribute(address)}">` : kept ? `<${tag}${spans.join("")}>` : gap;
      closers.push(tag === "br" ? "" : kept ? `</${tag}>` : gap);
    },
    ontext(text) {
      if (dropping === 0)
        clean += escapeText(closers.includes("</pre>") ? text : text.replace(/[ \t\r\n]+/g, " "));
    },
    onclosetag() {
      const closer = closers.pop();
      if (closer === null) dropping--;
      else clean += closer ?? "";
    },
  }).end(html);
  return clean
    .replace(/<(a|p|b|i|em|strong)\b[^<>]*>\s*<\/\1>|\0/g, "")
    .replace(/^(\s|<br>)+/, "")
    .trimEnd()
    .replace(/\s*<br>$/, "")
    .toWellFormed();
}
