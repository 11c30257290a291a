import { basesOf } from "@/lib/core/fixes/resolve-address";
import { asText } from "@/lib/core/format/json";
import { isEmpty } from "@/lib/core/format/presence";
import { anchorsOf, showsNothing } from "@/lib/core/gaps/markup/blank-markup";
import { BLANK_CHARACTER, elementsIn, hasWords, type Parsed } from "@/lib/core/gaps/markup/element-content";
import { isLiteral } from "@/lib/core/gaps/markup/find-shortcodes";
import { hole } from "@/lib/core/gaps/markup/pieces";
import { Surroundings } from "@/lib/core/gaps/markup/surroundings";
import { anchorsLeftBy } from "@/lib/core/gaps/markup/write-element";
import { widgetPlayer } from "@/lib/core/gaps/media/find-player";
import { parentOf, type Settlement } from "@/lib/core/gaps/settlement/settlement";
import { names } from "@/lib/core/html/elements";
import { inventory, type HtmlElement } from "@/lib/core/html/inventory";
import { DROP } from "@/lib/core/model/resolutions";
import type { DocumentContext } from "@/lib/core/rules/rule";
import type { HtmlEntry } from "@/lib/core/rules/survey";
import { capital, fieldName } from "@/lib/core/rules/wording";
import { backgroundAddress } from "./background-picture";
import type { GapDefinition } from "./gap-definition";

const TEXT = "/content/body/0/html";

const KINDS = {
  block: {
    title: "Paragraphs with nothing to see",
    effect: "The block is left out. An anchor in it that a link points at moves to the next paragraph.",
  },
  comment: { title: "Comments in the HTML", effect: "The comments are left out. Readers never saw them." },
  "empty-tag": { title: "Empty lines, headings and list items", effect: "The empty tag is left out." },
  attribute: {
    title: "List numbering on tags that are not lists",
    effect: "The attribute is left out; its tag and text stay.",
  },
  "plug-in": {
    title: "Tags that placed the legacy site’s own modules",
    effect: "The tag is left out; the text around it stays.",
  },
};
type Kind = keyof typeof KINDS;
const cause = (key: Kind) => ({ key, title: KINDS[key].title });

const LINES = names("p h2 h3 h4 li ul ol blockquote");
const NUMBERING: Record<string, string> = { start: "ol", reversed: "ol", value: "li" };
const MODULE_TAG =
  /\{(?:load(?:position|module(?:id)?)|mos(?:loadposition|pagebreak|comment)|jcomments|(?:mx|jo)comment|sharethis|emailcloak)\b[^{}<>]{0,80}\}/g;

function isBlankBlock(
  { value: html, inventory, part }: HtmlEntry,
  { document, policy }: DocumentContext,
): boolean {
  const parsed = { html, inventory };
  if (part.kind !== "block" || part.foreign || !showsNothing(parsed)) return false;
  const { type: _type, html: _html, ...others } = part.value;
  const drawsSomething = (element: HtmlElement): boolean =>
    Boolean(
      element.attributes.some(backgroundAddress) || widgetPlayer(element, parsed, basesOf(document, policy)),
    );
  return isEmpty(others) && !inventory.elements.some(drawsSomething);
}

const STYLING = names("br b strong i em u span font small o:p");
const isBareStyle = ({ name, attributes }: HtmlElement): boolean =>
  STYLING.has(name) && attributes.every((each) => /^(?:lang|face|size|color|clear)$/.test(each.name));

/** An empty item of a numbered list holds its number, so it stays. */
const isEmptyLine = (element: HtmlElement, parsed: Parsed): boolean =>
  LINES.has(element.name) &&
  !hasWords(element, parsed) &&
  !element.attributes.some(backgroundAddress) &&
  !(element.name === "li" && element.parent?.name === "ol") &&
  elementsIn(element, parsed).every(isBareStyle) &&
  !showsNothing(parsed);

const EDGE = `(?:${BLANK_CHARACTER}|<\\/?(?:br|p|div|span|font|b|strong|i|em)\\b[^<>]*>)`;
const LEADING = new RegExp(`(?<=^${EDGE}{0,20})`, "iy");
const TRAILING = new RegExp(`${BLANK_CHARACTER}{0,20}<br\\b[^<>]*>${EDGE}{0,40}$`, "iy");

/** A line break before the first word, or a second one after the last, shows as an empty line. */
function isIdleBreak({ name, start, end }: HtmlElement, parsed: Parsed): boolean {
  if (name !== "br") return false;
  [LEADING.lastIndex, TRAILING.lastIndex] = [start, end];
  return (LEADING.test(parsed.html) || TRAILING.test(parsed.html)) && !showsNothing(parsed);
}

/** A comment between `<` and a word keeps them from being a tag. */
const looseComments = ({ html, inventory }: Parsed) =>
  inventory.comments.filter(({ start }) => html[start - 1] !== "<");

function removeComments(settlement: Settlement, path: string, html: string): void {
  let [kept, from] = ["", 0];
  for (const { start, end } of looseComments({ html, inventory: inventory(html) }))
    [kept, from] = [kept + html.slice(from, start), end];
  settlement.set(path, (kept + html.slice(from)).trim());
}

function removeBlock(settlement: Settlement, path: string, html: string): void {
  const article = new Surroundings(settlement.document);
  const anchors = inventory(html)
    .elements.map((element) => anchorsOf(element, (anchor) => article.linksTo(anchor)))
    .join("");
  settlement.set(path, anchors);
  const position = Number(/\d+$/.exec(parentOf(path))?.[0]);
  settlement.replacements.set(position, anchors ? [{ type: "paragraph", html: anchors }] : []);
}

const bad = (key: Kind, html: string) => ({
  title: KINDS[key].title,
  set: { [TEXT]: html },
  at: TEXT,
  cause: `leftover:${key}`,
});

export const leftover: GapDefinition<"element" | "attribute" | "text" | "value"> = {
  id: "leftover",
  title: "Leftovers of the legacy editor",
  help: "Editors and exporters leave empty paragraphs, comments and the tags of plug-ins behind. They say nothing to readers, but would show as holes or as code.",
  good: [
    {
      title: "A comment that is shown as text",
      set: { [TEXT]: "Type <code>&lt;!--more--&gt;</code> there." },
    },
  ],
  bad: [
    bad("block", "<p>&nbsp;</p>"),
    bad("comment", "Fares rise.<!--more--> They last did in May."),
    bad("empty-tag", "<p>Fares rise.</p><p>&nbsp;</p>"),
    bad("attribute", '<p value="3">Fares rise.</p>'),
    bad("plug-in", "Fares rise. {loadposition adverts}"),
  ],
  narrows: true,
  seesAllowed: true,
  valueKeys: ["block", "comment"],
  find: {
    element: (element, markup) =>
      isEmptyLine(element, markup) || isIdleBreak(element, markup) ? cause("empty-tag") : undefined,
    attribute: ({ name }, element) =>
      Object.hasOwn(NUMBERING, name) && NUMBERING[name] !== element.name ? cause("attribute") : undefined,
    text: { pattern: MODULE_TAG, claim: (_match, text) => (isLiteral(text) ? undefined : cause("plug-in")) },
    value(context, report) {
      for (const entry of context.html) {
        const { path, value, inventory, part } = entry;
        if (isBlankBlock(entry, context)) {
          const message = `This ${part.type ?? "paragraph"} has nothing to see, and would leave a hole in the page.`;
          report({ path, message, sample: value, cause: cause("block") });
        } else if (inventory.comments.length > 0 && !part.foreign) {
          const [first] = looseComments({ html: value, inventory });
          const message = `${capital(fieldName(entry))} holds a comment. Readers do not see it, but anyone can find it in the page’s source.`;
          if (first)
            report({ path, message, sample: value.slice(first.start, first.end), cause: cause("comment") });
        }
      }
    },
  },
  describe: ({ title }) =>
    `a leftover of the legacy editor (${title.toLowerCase()}). It says nothing to readers.`,
  mappings: () => [],
  drop: (key) => ({
    effect: KINDS[key as Kind]?.effect ?? "It is left out.",
    declares: key === "plug-in" ? ["words-lost"] : [],
    convert: {
      element: ({ node, rewriting }) => [hole("line"), ...anchorsLeftBy(node, rewriting)],
      attribute: () => ({ written: "" }),
      text: () => [hole("space")],
      value(settlement, { path }): undefined {
        (key === "block" ? removeBlock : removeComments)(settlement, path, asText(settlement.get(path)));
      },
    },
  }),
  recommend: () => DROP,
};
