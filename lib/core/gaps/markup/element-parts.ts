import { names, TABLE_PARTS } from "@/lib/core/html/elements";

export const FORM_CONTROLS = names(
  "input button select option optgroup textarea label fieldset legend datalist output",
);

/** For an element that is only a part: the elements whose gap it shares. */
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

/** The tags inside these are not HTML. */
export const FOREIGN = names("svg math");
