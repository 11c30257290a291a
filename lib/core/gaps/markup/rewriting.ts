import type { HtmlAttribute, HtmlElement } from "@/lib/core/html/inventory";
import type { Resolution } from "@/lib/core/model/types";
import type { MarkupGap } from "./claims";
import type { Shortcode } from "./find-shortcodes";
import type { ElementNode, MarkupNode } from "./markup-tree";
import { hole, joinPieces, type Piece } from "./pieces";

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
  };
  shortcode(site: ShortcodeSite): Piece[];
  text(site: Refusable & { written: string }): Piece[];
}

/** What the writers of elements and of shortcodes share while one HTML string is written anew. */
export interface Rewriting {
  html: string;
  /** The tags that the profile allows here. */
  allowed: readonly string[];
  lineBreak: string;
  siteAddress: string | null;
  /** Whether the string is a block of the body, and so can be split around new ones. */
  splittable: boolean;
  /** The resolution to carry out, if it is one that changes markup. */
  resolutionOf(gap: MarkupGap | undefined): Resolution | undefined;
  conversionOf(
    cause: string,
    resolution: Resolution,
  ): { convert: Partial<MarkupConverters>; makesBlock?: boolean } | undefined;
  /** Records a mapping that cannot be done. Its markup stays as it was. */
  fail(gap: MarkupGap, reason: string): void;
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

/** If the pieces hold one image and nothing else that became a block: that image, with the rest as its caption. */
export function asCaptionedImage(pieces: Piece[], { lineBreak }: Rewriting): Piece[] | null {
  const [image, another] = pieces.filter((piece) => piece.kind === "medium");
  if (image?.draft.type !== "image" || another) return null;
  const rest = pieces.map((piece) => (piece === image ? hole("space") : piece));
  const caption = joinPieces([hole("none"), ...rest, hole("none")], lineBreak);
  return [{ kind: "medium", draft: { ...image.draft, caption: caption || image.draft.caption } }];
}
