import type { Bases } from "@/lib/core/fixes/resolve-address";
import type { HtmlAttribute, HtmlElement } from "@/lib/core/html/inventory";
import type { Resolution } from "@/lib/core/model/types";
import type { Markup, MarkupGap } from "./claims";
import type { Shortcode } from "./find-shortcodes";
import type { ElementNode, MarkupNode } from "./markup-tree";
import type { Piece } from "./pieces";

/** By cause, the resolutions for gaps that have none of their own. */
export type Fallbacks = Record<string, Resolution>;

/** One occurrence of a gap, as its converter gets it. */
interface Site {
  gap: MarkupGap;
  /** The id of the target. Empty when the gap is dropped. */
  to: string;
  rewriting: Rewriting;
}

interface Refusable extends Site {
  /** Blocks the article with this reason, and returns the markup as it was. */
  refuse(reason: string): Piece[];
}

export interface ElementSite extends Refusable {
  node: ElementNode;
  element: HtmlElement;
  /** What is inside the element, with its own gaps settled. */
  inner(fallbacks?: Fallbacks): Piece[];
}

export interface ShortcodeSite extends Refusable {
  shortcode: Shortcode;
  /** Absent for a single marker, and for one whose partner lies in another element. */
  closer?: Shortcode;
  /** What is between the two markers, with its own gaps settled. */
  inner(fallbacks?: Fallbacks): Piece[];
}

/** Each returns what is sent instead of the occurrence. */
export interface MarkupConverters {
  element(site: ElementSite): Piece[];
  /** `written` replaces the attribute, and is empty to remove it. `inside` changes the element's content. */
  attribute(site: Site & { attribute: HtmlAttribute }): {
    written: string;
    inside?(pieces: Piece[]): Piece[];
    /** The tag goes too, because the attribute switched off what it means. */
    cancelsTag?: boolean;
  };
  shortcode(site: ShortcodeSite): Piece[];
  text(site: Refusable & { written: string }): Piece[];
}

/** What the writers of elements and of shortcodes share while one HTML string is written anew. */
export interface Rewriting extends Markup {
  /** The tags that the profile allows here. */
  allowed: readonly string[];
  lineBreak: string;
  /** What its addresses are resolved against. */
  bases: Bases;
  /** Whether the string is a block of the body, and so can be split around new ones. */
  splittable: boolean;
  /** Whether it can also be split into several of its own kind, which a quote cannot. */
  paragraph: boolean;
  /** The resolution to carry out, if it is one that changes markup. */
  resolutionOf(gap: MarkupGap | undefined): Resolution | undefined;
  conversionOf(
    cause: string,
    resolution: Resolution,
  ): { convert: Partial<MarkupConverters>; makesBlock?: boolean } | undefined;
  /** Records a mapping that cannot be done. Its markup stays as it was. */
  fail(gap: MarkupGap, reason: string): void;
  /** Saves markup in `opaque_data`, for a mapping that finds nothing to show in it. */
  save(gap: MarkupGap): void;
  /** Tells a person that a shortcode has gone, and with it whatever readers saw in its place. */
  warnOfLoss(gap: MarkupGap): void;
  write(nodes: MarkupNode[], fallbacks?: Fallbacks): Piece[];
}

export const noSuchTarget = (to: string): string =>
  `It cannot be mapped to “${to}”. Choose another resolution.`;

/** The converter that settles a gap. There is none if the gap is open, or if its mapping fails, which is recorded. */
export function converterFor<F extends keyof MarkupConverters>(
  form: F,
  gap: MarkupGap,
  rewriting: Rewriting,
  fallbacks?: Fallbacks,
): { convert: MarkupConverters[F]; to: string } | undefined {
  const resolution = rewriting.resolutionOf(gap) ?? fallbacks?.[gap.cause];
  if (!resolution) return;
  const to = resolution.action === "map" ? resolution.to : "";
  const conversion = rewriting.conversionOf(gap.cause, resolution);
  const convert: MarkupConverters[F] | undefined = conversion?.convert[form];
  if (!convert) rewriting.fail(gap, noSuchTarget(to));
  else if (conversion?.makesBlock && !rewriting.splittable)
    rewriting.fail(gap, "Only the body can hold a new block. Choose another resolution.");
  else return { convert, to };
}
