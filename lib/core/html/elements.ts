export const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** Have no content and no end tag. */
export const VOID = names(
  "area base basefont br col embed frame hr img input keygen link meta param source track wbr",
);

/** HTML lets their end tag be left out. */
export const OPTIONAL_END = names(
  "p li dt dd tr td th thead tbody tfoot caption colgroup option optgroup rt rp html head body",
);

/** Their content is code or a fallback, which no reader sees as text. */
export const UNSEEN = names("script style template iframe noembed noframes title xml");

/** Their start tag ends an open paragraph. */
export const BLOCK = names(
  "address article aside blockquote center dd details dir div dl dt fieldset figcaption figure footer form " +
    "h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre section summary table ul",
);

export const TABLE_PARTS = names("caption col colgroup thead tbody tfoot tr td th");

/** Whether the words on either side of the element's tags stand apart. */
export function separatesWords(name: string): boolean {
  return BLOCK.has(name) || TABLE_PARTS.has(name) || name === "br" || name === "option" || name === "legend";
}

/** For a start tag: the open elements that it ends, and those past which it does not look. */
export const IMPLIED_ENDS: ReadonlyMap<string, { ends: ReadonlySet<string>; within: ReadonlySet<string> }> =
  new Map(
    (
      [
        ["li", "li", "ul ol menu dir table blockquote"],
        ["dt dd", "dt dd", "dl table"],
        ["td th", "td th", "tr table"],
        ["tr", "tr td th caption colgroup", "thead tbody tfoot table"],
        ["thead tbody tfoot", "thead tbody tfoot tr td th caption colgroup", "table"],
        ["option", "option", "select datalist optgroup"],
        ["optgroup", "optgroup option", "select"],
        ["rt rp", "rt rp", "ruby"],
      ] as const
    ).flatMap(([starts, ends, within]) =>
      starts.split(" ").map((start) => [start, { ends: names(ends), within: names(within) }] as const),
    ),
  );

/** A block inside one of these does not end a paragraph that is open around it. */
export const PARAGRAPH_SCOPE = names("table td th caption button object applet marquee template svg math");
