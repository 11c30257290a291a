import type { Markup } from "@/lib/core/gaps/markup/claims";
import { declarations, hasWords, valueOf } from "@/lib/core/gaps/markup/element-content";
import { spaced, tagged, type Piece, type Spacing } from "@/lib/core/gaps/markup/pieces";
import { BLOCK, names } from "@/lib/core/html/elements";
import type { HtmlAttribute, HtmlElement } from "@/lib/core/html/inventory";
import { mapTo } from "@/lib/core/model/resolutions";
import type { GapDefinition, Mapping } from "./gap-definition";

const TEXT = "/content/body/0/html";

interface Style {
  tag: string;
  properties: string[];
  on: RegExp;
  off?: RegExp;
  classes?: RegExp;
  /** The tags that say so by themselves. */
  own: ReadonlySet<string>;
  /** The tags in which it goes without saying. */
  implied?: ReadonlySet<string>;
}

const DECORATION = ["text-decoration", "text-decoration-line"];
const STYLES: Style[] = [
  {
    tag: "sup",
    properties: ["vertical-align"],
    on: /^super$/,
    classes: /^(?:sup|superscript|MsoFootnoteReference)$/,
    own: names("sup"),
    implied: names("sup"),
  },
  {
    tag: "sub",
    properties: ["vertical-align"],
    on: /^sub$/,
    classes: /^subscript$/,
    own: names("sub"),
    implied: names("sub"),
  },
  {
    tag: "s",
    properties: DECORATION,
    on: /line-through/,
    off: /^none$/,
    classes: /^(?:strike(?:-?(?:through|out))?|line-through|text-decoration-line-through)$/,
    own: names("s strike del"),
  },
  {
    tag: "u",
    properties: DECORATION,
    on: /underline/,
    off: /^none$/,
    classes: /^underlined?$/,
    own: names("u ins"),
    implied: names("a u"),
  },
  {
    tag: "i",
    properties: ["font-style", "font"],
    on: /^(?:italic|oblique)/,
    off: /^normal$/,
    classes: /^italics?$/,
    own: names("i em"),
    implied: names("i em"),
  },
  {
    tag: "b",
    properties: ["font-weight", "font"],
    on: /^(?:italic )?(?:bold|bolder|[6-9]00)\b/,
    off: /^(?:normal|lighter|[1-4]00)$/,
    classes: /^(?:bold|font-bold|fw-bold)$/,
    own: names("b strong"),
    implied: names("b strong h1 h2 h3 h4 h5 h6"),
  },
];

interface Meaning {
  tags: string[];
  cancelsTag: boolean;
  /** The tags further out that it switches off. */
  without: string[];
  /** How the style set it apart from the words beside it. */
  spacing?: Spacing;
}

const isOn = ({ properties, on, classes }: Style, element: HtmlElement): boolean =>
  properties.some((name) => on.test(declarations(valueOf(element, "style")).get(name) ?? "")) ||
  valueOf(element, "class")
    .split(/\s+/)
    .some((each) => classes?.test(each));

/** The element at or around `from` that decides on the style, if it decides for it. */
function inForce(style: Style, from: HtmlElement | null): HtmlElement | undefined {
  const { properties, off, implied } = style;
  for (let element = from; element; element = element.parent) {
    const rules = declarations(valueOf(element, "style"));
    if (properties !== DECORATION && properties.some((name) => off?.test(rules.get(name) ?? ""))) return;
    if (implied?.has(element.name) || isOn(style, element)) return element;
  }
}

function meaningOf(
  { name, value }: HtmlAttribute,
  element: HtmlElement,
  { html, context, policy }: Markup,
): Meaning {
  const allowed = context === "title" ? policy.profile.titleTags : policy.profile.textTags;
  const rules = declarations(name === "style" ? value : "");
  const classes = name === "class" ? value.split(/\s+/) : [];
  const says = ({ properties }: Style, pattern?: RegExp): boolean =>
    properties.some((property) => pattern?.test(rules.get(property) ?? ""));
  const isSaid = (style: Style): boolean =>
    style.own.has(element.name) ||
    Boolean(style.implied?.has(element.name) || inForce(style, element.parent));
  // A line through or under text cannot be switched off from inside.
  const off = STYLES.filter((style) => style.properties !== DECORATION && says(style, style.off));
  const isButton = classes.some((each) => /button|btn/.test(each)) && html.endsWith("</a>", element.start);
  const on = STYLES.filter(
    (style) => says(style, style.on) || classes.some((each) => style.classes?.test(each)),
  );
  return {
    tags: on.filter((style) => allowed.includes(style.tag) && !isSaid(style)).map(({ tag }) => tag),
    cancelsTag: STYLES.some((style) => style.own.has(element.name) && says(style, style.off)),
    without: off.flatMap((style) => (inForce(style, element.parent) ? [...style.own] : [])),
    spacing:
      rules.get("display") === "block" && !BLOCK.has(element.name) ? "line" : isButton ? "space" : undefined,
  };
}

const toTags: Mapping<"attribute"> = {
  target: { to: "tags", label: "the tags that mean the same" },
  effect:
    "Bold, italic, underlined, struck-out, raised and lowered text gets its tag. A tag that its own style switches off goes. The rest of the style is left out.",
  declares: [],
  convert: {
    attribute({ attribute, gap: { element }, rewriting }) {
      if (!element) return { written: "" };
      const { tags, cancelsTag, without, spacing } = meaningOf(attribute, element, rewriting);
      const inside = (pieces: Piece[]): Piece[] => {
        const marked = pieces.map((piece) =>
          piece.kind === "content" && without.length > 0 ? { ...piece, without } : piece,
        );
        const styled = tags.reduce((inner, tag) => tagged(tag, inner), marked);
        return spacing ? spaced(spacing, styled) : styled;
      };
      return { written: "", cancelsTag, inside };
    },
  },
};

const toSpacing: Mapping<"attribute"> = {
  ...toTags,
  target: { to: "tags", label: "a space or a line break" },
  effect:
    "Words that only their style kept apart, such as two buttons, are parted by a space or a line break.",
  declares: ["words-changed"],
};

export const textStyle: GapDefinition<"attribute"> = {
  id: "text-style",
  title: "Styles that mean something",
  help: "Word processors and editors write bold, italics, strike-through and raised figures as styles. Without them, an old price reads as a live one and 10⁶ as 106.",
  good: [
    {
      title: "A colour, which is only an inline style",
      set: { [TEXT]: '<span style="color:red; font-weight:400">Cancelled</span>' },
      policy: { resolutions: { "markup-attribute:style": { action: "drop" } } },
    },
  ],
  bad: [
    {
      title: "An old price",
      set: { [TEXT]: 'Now <span style="text-decoration: line-through">€4</span> €3' },
      at: TEXT,
    },
    {
      title: "Bold that is switched off",
      set: { [TEXT]: '<strong style="font-weight: 400">Fares rise.</strong>' },
      at: TEXT,
    },
  ],
  narrows: true,
  outlivesTag: true,
  find: {
    attribute(attribute, element, markup) {
      if (attribute.name !== "style" && attribute.name !== "class") return;
      const { tags, cancelsTag, without, spacing } = meaningOf(attribute, element, markup);
      if (!hasWords(element, markup)) return;
      if (tags.length + without.length > 0 || cancelsTag) return { key: "", title: textStyle.title };
      return spacing && { key: "apart", title: "Styles that keep words apart" };
    },
  },
  describe: () =>
    "a style that changes how its words are read. Graf.ly takes no styles, but it has tags for this.",
  mappings: (key) => [key === "apart" ? toSpacing : toTags],
  drop: {
    effect: "The style is left out, so struck-out words read as plain ones. The tag and its text stay.",
    declares: ["strike-lost"],
    convert: { attribute: () => ({ written: "" }) },
  },
  recommend: () => mapTo("tags"),
};
