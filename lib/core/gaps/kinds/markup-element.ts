import { excerpt } from "@/lib/core/fixes/show-value";
import type { ElementNode } from "@/lib/core/gaps/markup/markup-tree";
import { content, hole, spaced, tagged, textPieces, type Piece } from "@/lib/core/gaps/markup/pieces";
import type { ElementSite } from "@/lib/core/gaps/markup/rewriting";
import { unwrapElement, unwrapped, withCaption, wrapped } from "@/lib/core/gaps/markup/write-element";
import { SECTION_BREAK } from "@/lib/core/gaps/settlement/finish-body";
import { BLOCK, names, separatesWords, TABLE_PARTS, VOID } from "@/lib/core/html/elements";
import { enclosing } from "@/lib/core/html/inventory";
import { DROP, KEEP, mapTo, PASS } from "@/lib/core/model/resolutions";
import type { Resolution } from "@/lib/core/model/types";
import type { Conversion, GapDefinition, Mapping } from "./gap-definition";

const TEXT = "/content/body/0/html";

/** Tags that say the same as one in the usual profile. */
const EQUIVALENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    strike: "s",
    del: "s",
    ins: "u",
    tt: "code",
    kbd: "code",
    samp: "code",
    acronym: "abbr",
    var: "i",
    dfn: "i",
  }),
);

interface ElementKind {
  title: string;
  tags: ReadonlySet<string>;
  /** The tags that it can become, best first; any allowed text tag where this is absent. */
  becomes?: string[];
  /** What is recommended where mapping is not. */
  advice?: Resolution;
}

/** Tags that serve one purpose share a cause, listed here by its key. Any other tag is a cause by itself. */
const ELEMENT_KINDS: ReadonlyMap<string, ElementKind> = new Map(
  Object.entries<ElementKind>({
    container: {
      title: "div and other containers",
      tags: names("div section article aside header footer main nav hgroup address"),
      becomes: ["p", "blockquote"],
    },
    equivalent: {
      title: "Text tags with a near equivalent (strike, tt…)",
      tags: new Set(EQUIVALENTS.keys()),
      becomes: [],
    },
    font: { title: "font tags", tags: names("font basefont big blink marquee nobr") },
    center: { title: "Centred text (center)", tags: names("center"), becomes: ["p"] },
    h1: { title: "Top-level headings (h1)", tags: names("h1"), becomes: ["h2", "h3", "h4", "strong"] },
    "small-heading": {
      title: "Small headings (h5, h6)",
      tags: names("h5 h6"),
      becomes: ["h4", "h3", "strong"],
    },
    pre: {
      title: "Preformatted text (pre)",
      tags: names("pre xmp listing"),
      becomes: ["code", "blockquote"],
    },
    dl: { title: "Definition lists (dl)", tags: names("dl dt dd"), becomes: ["ul"] },
    hr: { title: "Horizontal rules (hr)", tags: names("hr"), becomes: [] },
    q: { title: "Inline quotations (q)", tags: names("q") },
    figure: {
      title: "Figures (figure)",
      tags: names("figure figcaption"),
      becomes: ["blockquote"],
      advice: DROP,
    },
    "table-part": {
      title: "Table tags outside a table",
      tags: TABLE_PARTS,
      becomes: ["p", "small"],
      advice: DROP,
    },
    style: { title: "Style sheets (style)", tags: names("style"), becomes: [] },
    page: {
      title: "Tags of a whole page (body, meta…)",
      tags: names("html head body meta link base title"),
      becomes: [],
    },
    office: { title: "Microsoft Office tags (o:p…)", tags: names("xml"), becomes: [] },
    custom: { title: "Custom elements (fb:like…)", tags: new Set(), becomes: [], advice: KEEP },
    unknown: { title: "Tags that HTML does not have", tags: new Set(), becomes: [] },
  }),
);

/** The rest of HTML. */
const OTHER_TAGS = names(
  "a abbr area b bdi bdo blockquote br cite code data details dialog dir em frame frameset h2 h3 h4 i li map mark " +
    "menu meter noembed noframes noscript ol p param picture progress rp rt ruby s small source span strong sub " +
    "summary sup template time track u ul wbr",
);

const KIND_OF_TAG = new Map(
  [...ELEMENT_KINDS].flatMap(([key, { tags }]) => [...tags].map((tag) => [tag, key])),
);

const INLINE = names("b strong i em u s sub sup span abbr cite code small");
const PARAGRAPH = names("p");

const toVisibleText: Mapping<"element"> = {
  target: { to: "as-text", label: "visible text" },
  effect: "The angle brackets are shown, for text that was mistaken for a tag.",
  declares: ["words-added"],
  convert: {
    element({ element, inner, rewriting: { html } }) {
      const tag = (from: number, to: number): Piece[] =>
        textPieces(html.slice(from, to).replaceAll(">", "&gt;"));
      return [...tag(element.start, element.innerStart), ...inner(), ...tag(element.innerEnd, element.end)];
    },
  },
};

const toEquivalent: Mapping<"element"> = {
  target: { to: "equivalent", label: "their equivalents" },
  effect:
    "strike and del become s; tt, kbd and samp become code; acronym becomes abbr; ins becomes u; var and dfn become i.",
  declares: [],
  convert: { element: (site) => rename({ ...site, to: EQUIVALENTS.get(site.element.name) ?? site.to }) },
};

const toAllowedTag = (key: string): Mapping<"element"> => ({
  target({ titleTags, textTags }) {
    const name = key.replace("title:", "");
    const allowed = key.startsWith("title:") ? titleTags : textTags;
    const tags = name === "br" ? [] : (ELEMENT_KINDS.get(name)?.becomes ?? [...INLINE]);
    return tags.filter((tag) => allowed.includes(tag)).map((to) => ({ to, label: `the tag <${to}>` }));
  },
  effect: "The tag is renamed. Attributes outside the profile then count towards their own gaps.",
  declares: [],
  convert: { element: rename },
});

const toParagraphs: Mapping<"element"> = {
  target: { to: "paragraphs", label: "paragraphs" },
  effect: "As paragraphs, the tags go and the text of each starts a new block.",
  declares: [],
  convert: {
    element: ({ node, inner, rewriting }) =>
      withCaption(node, inner(), rewriting, (pieces) => unwrapped(node, pieces, rewriting, "block")),
  },
};

const toSectionBreak: Mapping<"element"> = {
  target: { to: "section-break", label: `a line with ${SECTION_BREAK}` },
  effect: `It becomes a paragraph with ${SECTION_BREAK}. One at the start or the end of the article is left out.`,
  declares: [],
  convert: { element: () => spaced("block", [content(SECTION_BREAK)]) },
};

const toTerms: Mapping<"element"> = {
  target: { to: "terms", label: "terms in bold, each above its definition" },
  effect: "As terms, each starts a paragraph in bold, and its definition follows on the next line.",
  declares: [],
  convert: {
    element({ node, element: { name }, inner, rewriting }) {
      const isBold = name === "dt" && rewriting.allowed.includes("strong");
      const write = (pieces: Piece[]): Piece[] => [
        hole(name === "dd" ? "none" : "block"),
        ...unwrapped(node, isBold ? tagged("strong", pieces) : pieces, rewriting),
        hole(name === "dl" ? "block" : "none"),
      ];
      return withCaption(node, inner(), rewriting, write);
    },
  },
};

const toListing: Mapping<"element"> = {
  target: { to: "listing", label: "code in a paragraph of its own" },
  effect: "As a paragraph of code, it keeps its lines and indentation.",
  declares: [],
  convert: {
    element({ node, inner, rewriting }) {
      const pieces = inner().filter((piece) => !("name" in piece && piece.name === "code"));
      const isText = (piece: Piece): boolean => piece.kind === "content";
      const [first, last] = [pieces.findIndex(isText), pieces.findLastIndex(isText)];
      const lines = pieces.filter((piece, at) => piece.kind !== "br" || (at > first && at < last));
      return unwrapped(
        node,
        rewriting.allowed.includes("code") ? tagged("code", lines) : lines,
        rewriting,
        "block",
      );
    },
  },
};

/** By key, the mappings that keep more of the meaning than a new name does. */
const BY_MEANING: ReadonlyMap<string, Mapping<"element">> = new Map([
  ["container", toParagraphs],
  ["center", toParagraphs],
  ["hr", toSectionBreak],
  ["dl", toTerms],
  ["pre", toListing],
]);

/** What goes with the tags of these keys, in words and as differences. */
const LOSSES: [key: RegExp, words: string, declares: Conversion["declares"]][] = [
  [/^(?:title:)?(?:equivalent|s)$/, " Struck-out words then read as plain ones.", ["strike-lost"]],
  [/^(?:title:)?(?:a|map|area)$/, " The link is lost.", ["link-lost"]],
  [/^custom$/, " Whatever a script drew there is lost.", ["player-lost"]],
];

export const markupElement: GapDefinition<"element"> = {
  id: "markup-element",
  title: "Formatting that Graf.ly does not take",
  help: "The target profile lists the tags that Graf.ly takes in titles and in running text. Any other tag is a gap, grouped with those that serve the same purpose. Dropping a tag keeps the text inside it.",
  good: [
    {
      title: "Tags that the profile allows",
      set: { [TEXT]: "<h2>Times</h2><p>At <strong>ten</strong>.<br>Sharp.</p>" },
    },
    { title: "Markup that is shown as text", set: { [TEXT]: "Write <code>&lt;div&gt;</code> for a box." } },
  ],
  bad: [
    {
      title: "A font tag",
      set: { [TEXT]: '<font color="red">Cancelled</font>' },
      at: TEXT,
      cause: "markup-element:font",
    },
    {
      title: "A definition list, with its terms",
      set: { [TEXT]: "<dl><dt>Fare</dt><dd>Two euros</dd></dl>" },
      at: TEXT,
      cause: "markup-element:dl",
    },
    {
      title: "A line break in a title",
      set: { "/content/title": "Night ferry<br>returns" },
      at: "/content/title",
      cause: "markup-element:title:br",
    },
  ],
  find: {
    element({ name }, { context }) {
      const key = kindOf(name);
      const title = ELEMENT_KINDS.get(key)?.title ?? `${key} tags`;
      return context === "title" ? { key: `title:${key}`, title: `${title} in a title` } : { key, title };
    },
  },
  describe: ({ element }) =>
    `formatting that Graf.ly does not take there (the tag <${excerpt(element?.name ?? "", 0, 40)}>).`,
  mappings(key) {
    if (key === "unknown" || key === "title:unknown") return [toVisibleText];
    if (key === "equivalent") return [toEquivalent];
    const byMeaning = BY_MEANING.get(key);
    return key === "hr" ? [toSectionBreak] : [...(byMeaning ? [byMeaning] : []), toAllowedTag(key)];
  },
  drop(key) {
    const [, words = "", declares = []] = LOSSES.find(([keys]) => keys.test(key)) ?? [];
    const effect = `The tags are left out; any text that readers saw between them stays.${words}`;
    return { effect, declares, convert: { element: unwrapElement } };
  },
  recommend(key, [target]) {
    if (key === "unknown") return KEEP;
    // A title has no tag for struck-out words, and without one they would say the opposite.
    if (key === "title:s" || key === "title:equivalent") return PASS;
    if (key.startsWith("title:") && !/heading|h1/.test(key)) return DROP;
    const kind = ELEMENT_KINDS.get(key.replace("title:", ""));
    if (target && kind?.becomes && !kind.advice && key !== "title:unknown") return mapTo(target);
    return ELEMENT_KINDS.get(key)?.advice ?? DROP;
  },
};

function kindOf(name: string): string {
  const kind = KIND_OF_TAG.get(name);
  if (kind) return kind;
  if (OTHER_TAGS.has(name)) return name;
  if (/^([ovwmx]|st\d):/.test(name)) return "office";
  return /^[a-z][a-z\d]*[-:][a-z][a-z\d-]*$/.test(name) ? "custom" : "unknown";
}

function rename(site: ElementSite): Piece[] {
  return withCaption(site.node, site.inner(), site.rewriting, (pieces) => renamed(site, pieces));
}

const holdsBlocks = ({ children }: ElementNode): boolean =>
  children.some((child) => child.kind === "element" && (BLOCK.has(child.element.name) || holdsBlocks(child)));

function renamed({ node, element, gap, to, rewriting }: ElementSite, inner: Piece[]): Piece[] {
  if (gap.part && to !== "ul") return unwrapped(node, inner, rewriting);
  const listItem = element.name === "dt" || element.name === "dd";
  const name = listItem ? "li" : to;
  if (!rewriting.allowed.includes(name)) {
    rewriting.fail(gap, `The target profile does not allow ${name} here. Choose another resolution.`);
    return wrapped(node, element.name, inner, rewriting);
  }
  // A paragraph can neither hold a block nor lie in another paragraph.
  const misfit = name === "p" && (holdsBlocks(node) || enclosing(element, PARAGRAPH));
  if (misfit || VOID.has(element.name) || element.innerStart === element.end)
    return unwrapped(node, inner, rewriting);
  const pieces = wrapped(node, name, inner, rewriting);
  return separatesWords(element.name) && !BLOCK.has(name) ? [hole("line"), ...pieces, hole("line")] : pieces;
}
