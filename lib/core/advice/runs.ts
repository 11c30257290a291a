import { decodeHTML } from "entities/decode";
import { names, separatesWords, UNSEEN } from "@/lib/core/html/elements";
import { attributeOf, inventory, type HtmlElement } from "@/lib/core/html/inventory";
import { excerpt } from "@/lib/core/fixes/show-value";

export const MARKS = ["bold", "italic", "struck", "raised", "lowered", "code", "link"] as const;
export type Mark = (typeof MARKS)[number];

/** A piece of an article as an editor reads it, with no markup. */
export interface Run {
  text: string;
  /** `thing` names a picture, a player or the like. `address` follows a link or a thing. */
  kind: "words" | "thing" | "address";
  marks: Mark[];
}

const MEANS: Record<Mark, [tags: ReadonlySet<string>, style?: RegExp]> = {
  bold: [names("b strong th h1 h2 h3 h4 h5 h6"), /font-weight\s*:\s*(bold|[6-9]00)/i],
  italic: [names("i em cite"), /font-style\s*:\s*italic/i],
  struck: [names("s strike del"), /line-through/i],
  raised: [names("sup"), /vertical-align\s*:\s*super/i],
  lowered: [names("sub"), /vertical-align\s*:\s*sub/i],
  code: [names("code pre tt kbd")],
  link: [names("a")],
};

const THINGS = new Map(
  Object.entries({
    img: "Picture",
    iframe: "Frame",
    embed: "Player",
    object: "Player",
    video: "Video",
    audio: "Sound",
    script: "Script",
    form: "Form",
    table: "Table",
    svg: "Drawing",
    hr: "Rule",
  }),
);

export const words = (text: string): Run => ({ text, kind: "words", marks: [] });

const addressOf = (text: string): Run => ({ text, kind: "address", marks: [] });

/** A file is named by its name, and anything else by its host. */
export function thing(what: string, address = ""): Run[] {
  const [, host = "", path = ""] = /^(?:(?:https?:)?\/\/(?:www\.)?([^/?#]*))?([^?#]*)/i.exec(address) ?? [];
  const last = path.slice(path.lastIndexOf("/") + 1);
  const name = /\.\w{2,4}$/.test(last) && !/\.(php|html?|swf|js)$/i.test(last) ? last : host;
  const run: Run = { text: name ? `${what}: ${excerpt(name, 0, 40)}` : what, kind: "thing", marks: [] };
  return address && !address.startsWith("data:") ? [run, addressOf(address)] : [run];
}

function around(parent: HtmlElement | null): HtmlElement[] {
  const elements: HtmlElement[] = [];
  for (let element = parent; element; element = element.parent) elements.push(element);
  return elements;
}

const styleOf = (element: HtmlElement): string => attributeOf(element, "style") ?? "";

const hides = (element: HtmlElement): boolean =>
  UNSEEN.has(element.name) ||
  attributeOf(element, "hidden") !== undefined ||
  /display\s*:\s*none|visibility\s*:\s*hidden/i.test(styleOf(element));

function means(element: HtmlElement, mark: Mark): boolean {
  const [tags, style] = MEANS[mark];
  if (mark === "link" && attributeOf(element, "href") === undefined) return false;
  if (mark === "bold" && /font-weight\s*:\s*(normal|400)/i.test(styleOf(element))) return false;
  return tags.has(element.name) || Boolean(style?.test(styleOf(element)));
}

function runsOfElement(element: HtmlElement): [at: number, run: Run][] {
  const { name, start, end } = element;
  const runs: [number, Run][] = [];
  if (separatesWords(name)) {
    const gap = words(name === "td" || name === "th" ? " " : "\n");
    runs.push([start, gap], [end - 0.25, gap]);
  }
  const what = THINGS.get(name);
  if (what && element.parent?.name !== "object")
    for (const run of thing(what, attributeOf(element, "src") ?? attributeOf(element, "data")))
      runs.push([start, run]);
  const href = name === "a" && attributeOf(element, "href");
  if (href) runs.push([end - 0.5, addressOf(href)]);
  return runs;
}

/** What a reader sees of a piece of markup. */
export function runsOf(html: string): Run[] {
  const { elements, texts } = inventory(html);
  const placed = elements.filter(({ parent }) => !around(parent).some(hides)).flatMap(runsOfElement);
  for (const { start, end, parent } of texts) {
    const outer = around(parent);
    if (outer.some(hides)) continue;
    const marks = MARKS.filter((mark) => outer.some((element) => means(element, mark)));
    const text = decodeHTML(html.slice(start, end));
    placed.push([
      start,
      { text: marks.includes("code") ? text : text.replace(/\s+/g, " "), kind: "words", marks },
    ]);
  }
  const runs: Run[] = [];
  const isSpace = (run: Run | undefined): boolean => run?.kind === "words" && run.text.trim() === "";
  for (const [, run] of placed.sort(([a], [b]) => a - b)) {
    if (!isSpace(run) || (runs.length > 0 && !isSpace(runs.at(-1)))) runs.push(run);
    else if (runs.length > 0 && run.text === "\n") runs[runs.length - 1] = run;
  }
  return isSpace(runs.at(-1)) ? runs.slice(0, -1) : runs;
}
