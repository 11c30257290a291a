import {
  declarations,
  elementsIn,
  hasWords,
  showsSomething,
  textIn,
  valueOf,
  type Parsed,
} from "@/lib/core/gaps/markup/element-content";
import { hole } from "@/lib/core/gaps/markup/pieces";
import { lazyAddress } from "@/lib/core/gaps/media/picture-address";
import { separatesWords } from "@/lib/core/html/elements";
import { attributeOf, type HtmlElement } from "@/lib/core/html/inventory";
import { KEEP } from "@/lib/core/model/resolutions";
import type { GapDefinition } from "./gap-definition";

const TEXT = "/content/body/0/html";

const HIDING_CLASS =
  /(?:^|\s)(?:hidden|hide|d-none|invisible|is-hidden|sr-only|screen-reader-text|visually-?hidden|element-(?:invisible|hidden)|offscreen|assistive-text|displaynone)(?:\s|$)/i;
/** Such as `d-none d-md-block`, which hides it only on some screens. */
const SHOWING_CLASS = /(?:^|\s)(?:d-\w\w-(?!none)|\w\w:(?:block|flex|inline|grid|table)|visible-)/;

function styleHides(style: string): boolean {
  const rules = declarations(style);
  const is = (name: string, value: RegExp): boolean => value.test(rules.get(name) ?? "");
  return (
    is("display", /^none$/) ||
    is("visibility", /^(?:hidden|collapse)$/) ||
    is("clip", /^rect\((?:[01](?:px)?[,\s]*){4}\)$/) ||
    is("mso-hide", /^all$/) ||
    is("opacity", /^0(?:\.0*)?$/) ||
    ["left", "top", "text-indent", "margin-left"].some((name) => is(name, /^-\d{4,}|^-\d{3}em/)) ||
    (is("overflow", /^hidden$/) &&
      !/padding/.test(style) &&
      ["height", "width", "max-height"].some((name) => is(name, /^[01](?:px)?$/)))
  );
}

function isHidden(element: HtmlElement, parsed: Parsed): boolean {
  const [style, classes] = [valueOf(element, "style"), valueOf(element, "class")];
  if (attributeOf(element, "hidden") !== undefined || (style && styleHides(style))) return true;
  // A box with no font size often holds others that have one.
  if (/font-size\s*:\s*0(?:px|pt|em)?\s*(?:;|$)/i.test(style) && elementsIn(element, parsed).length === 0)
    return true;
  return HIDING_CLASS.test(classes) && !SHOWING_CLASS.test(classes);
}

function holdsHidden(element: HtmlElement, parsed: Parsed): boolean {
  const { name, attributes } = element;
  if (name === "noscript") {
    const isNotice = /javascript/i.test(textIn(element, parsed));
    return (
      hasWords(element, parsed) &&
      (isNotice || elementsIn(element, parsed).every((each) => !/^(?:a|img|iframe)$/.test(each.name)))
    );
  }
  if (attributes.length === 0 || !isHidden(element, parsed)) return false;
  // A lazy loader hides a picture until it has come.
  if (name === "img") return !lazyAddress(element);
  // Slides and tabs were shown on request, and what is animated as the reader scrolled to it.
  if (/transform|transition|animation/i.test(valueOf(element, "style"))) return false;
  if (
    /slide|carousel|galler|tab-?pane|accordion|spoiler|collaps|animat|fade|\bwow\b/i.test(
      valueOf(element, "class"),
    )
  )
    return false;
  return /^(?:iframe|object|embed|video|audio)$/.test(name) || showsSomething(element, parsed);
}

export const hiddenText: GapDefinition<"element"> = {
  id: "hidden-text",
  title: "Hidden text",
  help: "A style, class or attribute kept this from readers: a note for the desk, a label for screen readers, or spam. Graf.ly takes none of these, so it would show the text.",
  good: [{ title: "Words about hiding", set: { [TEXT]: "Use <code>display:none</code> to hide a box." } }],
  bad: [
    {
      title: "A note for the desk",
      set: { [TEXT]: 'Fares rise.<span style="display: none">Ask the port.</span>' },
      at: TEXT,
    },
    {
      title: "The hidden attribute",
      set: { [TEXT]: "Fares rise.<div hidden>Old table of fares</div>" },
      at: TEXT,
    },
  ],
  narrows: true,
  sealed: true,
  seesAllowed: true,
  seesParts: true,
  find: {
    element: (element, markup) =>
      holdsHidden(element, markup) && !markup.article.opens(valueOf(element, "id"))
        ? { key: "", title: "Hidden text" }
        : undefined,
  },
  describe: () => "something that readers did not see. Without its style or class, they would.",
  mappings: () => [],
  drop: {
    effect: "It is left out, with all that it holds, so readers still do not see it.",
    declares: [],
    convert: { element: ({ element }) => [hole(separatesWords(element.name) ? "space" : "none")] },
  },
  recommend: () => KEEP,
};
