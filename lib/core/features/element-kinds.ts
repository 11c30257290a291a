import { names, TABLE_PARTS } from "@/lib/core/html/elements";

/** Tags that say the same as one in the usual profile. */
export const EQUIVALENTS: ReadonlyMap<string, string> = new Map(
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

export interface ElementKind {
  title: string;
  tags: ReadonlySet<string>;
  /** The tags that it can become, best first; any allowed text tag where this is absent. */
  becomes?: string[];
  /** What is recommended where mapping is not. */
  advice?: "drop" | "keep";
}

/** Elements that are one feature to a newsroom, by the feature's key. Any other element is a feature by itself. */
export const ELEMENT_KINDS: ReadonlyMap<string, ElementKind> = new Map(
  Object.entries<ElementKind>({
    container: {
      title: "div and other containers",
      tags: names("div section article aside header footer main nav hgroup address"),
      becomes: ["p", "blockquote"],
      advice: "drop",
    },
    equivalent: {
      title: "Text tags with a near equivalent (strike, tt…)",
      tags: new Set(EQUIVALENTS.keys()),
      becomes: [],
    },
    font: { title: "font tags", tags: names("font basefont big blink marquee nobr") },
    center: { title: "Centred text (center)", tags: names("center"), becomes: ["p"], advice: "drop" },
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
      advice: "drop",
    },
    "table-part": {
      title: "Table tags outside a table",
      tags: TABLE_PARTS,
      becomes: ["p", "small"],
      advice: "drop",
    },
    style: { title: "Style sheets (style)", tags: names("style"), becomes: [] },
    page: {
      title: "Tags of a whole page (body, meta…)",
      tags: names("html head body meta link base title"),
      becomes: [],
    },
    office: { title: "Microsoft Office tags (o:p…)", tags: names("xml"), becomes: [] },
    custom: { title: "Custom elements (fb:like…)", tags: new Set(), becomes: [], advice: "keep" },
    unknown: { title: "Tags that HTML does not have", tags: new Set(), becomes: [] },
  }),
);

/** The rest of HTML. */
export const OTHER_TAGS = names(
  "a abbr area b bdi bdo blockquote br cite code data details dialog dir em frame frameset h2 h3 h4 i li map mark " +
    "menu meter noembed noframes noscript ol p param picture progress rp rt ruby s small source span strong sub " +
    "summary sup template time track u ul wbr",
);

export const FORM_CONTROLS = names(
  "input button select option optgroup textarea label fieldset legend datalist output",
);

/** Work only as a whole, so nothing inside one is a gap of its own while it stays whole. */
export const EMBEDS = names("iframe script object embed applet video audio svg math canvas form");

/** For an element that is only a part: the elements whose feature it shares. */
export const OWNERS: ReadonlyMap<string, ReadonlySet<string>> = new Map(
  (
    [
      [TABLE_PARTS, "table"],
      [FORM_CONTROLS, "form select datalist fieldset"],
      [names("param embed"), "object applet"],
      [names("source track"), "video audio picture"],
      [names("dt dd"), "dl"],
      [names("figcaption"), "figure"],
      [names("summary"), "details"],
      [names("rt rp"), "ruby"],
      [names("area"), "map"],
    ] as const
  ).flatMap(([parts, owners]) => [...parts].map((part) => [part, names(owners)] as const)),
);

/** Have a vocabulary of their own inside. */
export const FOREIGN = names("svg math");
