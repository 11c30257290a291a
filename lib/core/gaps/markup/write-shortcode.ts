import { decodeHTML } from "entities/decode";
import { escapeAttribute, escapeText } from "entities/escape";
import { TARGETS } from "@/lib/core/features/feature";
import { plainText } from "@/lib/core/html/plain-text";
import { addressIn, settingOf, type Shortcode } from "@/lib/core/features/find-shortcodes";
import type { MarkupNode } from "./markup-tree";
import { content, hole, textPieces, type Piece } from "./pieces";
import { asCaptionedImage, type Rewriting } from "./rewriting";
import type { MarkupGap } from "@/lib/core/features/scan-markup";

export const CAPTIONS = ["caption", "wp_caption"];

/** Older WordPress holds the caption in a setting, where it is visible text all the same. */
function captionSetting(shortcode: Shortcode): Piece[] {
  const caption = CAPTIONS.includes(shortcode.name) && settingOf(shortcode, "caption");
  return caption
    ? [hole("space"), ...textPieces(escapeText(decodeHTML(caption).replace(/<[^>]*>/g, ""))), hole("space")]
    : [];
}

function linkTo(address: string, label: string): Piece {
  return content(`<a href="${escapeAttribute(address)}">${escapeText(label || address)}</a>`);
}

/** A marker by itself: one that has no partner, or whose partner lies in another element. */
export function writeMarker(shortcode: Shortcode, gap: MarkupGap, rewriting: Rewriting): Piece[] {
  const written = content(rewriting.html.slice(shortcode.start, shortcode.end));
  const resolution = rewriting.resolutionOf(gap);
  if (!resolution) return [written];
  if (resolution.action !== "map" || resolution.to !== TARGETS.link || shortcode.closing) {
    return [hole(shortcode.partner ? "none" : "space"), ...captionSetting(shortcode)];
  }
  const address = addressIn(shortcode.settings);
  if (address) return [hole("space"), linkTo(address, ""), hole("space")];
  rewriting.fail(
    gap,
    "The shortcode holds no web address to link to. Edit the text, or choose another resolution.",
  );
  return [written];
}

/** An opening marker, what follows it, and its closing marker. */
export function writePair(
  opener: Shortcode,
  closer: Shortcode,
  gap: MarkupGap,
  between: MarkupNode[],
  rewriting: Rewriting,
  imagesAsMedia: boolean,
): Piece[] {
  const { html } = rewriting;
  const resolution = rewriting.resolutionOf(gap);
  const to = resolution?.action === "map" ? resolution.to : null;
  if (to === TARGETS.link) {
    const inside = html.slice(opener.end, closer.start);
    const address = addressIn(opener.settings) ?? addressIn(inside);
    if (address && !/<(?!\/?a\b)/i.test(inside))
      return [hole("space"), linkTo(address, plainText(inside)), hole("space")];
    rewriting.fail(
      gap,
      "The shortcode holds no plain web address to link to. Edit the text, or choose another resolution.",
    );
  }
  const inner = rewriting.write(between, imagesAsMedia || to === TARGETS.image);
  const caption = CAPTIONS.includes(opener.name);
  // Once its image is a block, the markers would wrap nothing, so they go whatever their own resolution.
  const image = caption && asCaptionedImage([...inner, ...captionSetting(opener)], rewriting);
  if (image) return image;
  if (!resolution || to === TARGETS.link) {
    return [
      content(html.slice(opener.start, opener.end)),
      ...inner,
      content(html.slice(closer.start, closer.end)),
    ];
  }
  const edge = hole(caption ? "line" : "none");
  return [edge, ...inner, ...captionSetting(opener), edge];
}
