import { decodeHTML } from "entities/decode";
import { escapeText } from "entities/escape";
import { asCaptionedMedium } from "./captions";
import type { MarkupGap } from "./claims";
import { settingOf, type Shortcode } from "./find-shortcodes";
import type { MarkupNode } from "./markup-tree";
import { content, hole, textPieces, type Piece, type Spacing } from "./pieces";
import { converterFor, type Fallbacks, type Rewriting, type ShortcodeSite } from "./rewriting";

export const CAPTIONS = ["caption", "wp_caption"];

/** Page builders and themes lay out the page with these. What they hold stood apart from its neighbours. */
export const LAYOUT =
  /^(?:vc|et_pb|fusion|av|cs|mk|x|ux)_(?!dropcap|highlight|tooltip|icon)|(?:^|[_-])(?:col(?:umn)?s?|rows?|section|container|tabs?|toggle|accordion|box|panel|spoiler|alert|callout|slide|half|third|fourth|fifth|sixth|last|center|quote|blockquote)(?:[_\d-]|$)/;

function spacingAround({ name, start }: Shortcode, last: Shortcode, html: string): Spacing {
  if (CAPTIONS.includes(name)) return "line";
  if (LAYOUT.test(name)) return "block";
  // Two pairs back to back were two boxes, unless they only style their letters.
  const touches = html[start - 1] === "]" || html[last.end] === "[";
  return touches && name.length > 2 && !/drop_?cap|color|size|font/.test(name) ? "space" : "none";
}

/** Older WordPress holds the caption in a setting, where it is visible text all the same. */
function captionSetting(shortcode: Shortcode): Piece[] {
  const caption = CAPTIONS.includes(shortcode.name) && settingOf(shortcode, "caption");
  return caption
    ? [hole("space"), ...textPieces(escapeText(decodeHTML(caption).replace(/<[^>]*>/g, ""))), hole("space")]
    : [];
}

/** Once the image in a caption shortcode is a block, the markers wrap nothing. They go, whatever their resolution. */
function captionedImage(opener: Shortcode, inner: Piece[], rewriting: Rewriting): Piece[] | null {
  return CAPTIONS.includes(opener.name)
    ? asCaptionedMedium([...inner, ...captionSetting(opener)], rewriting.lineBreak)
    : null;
}

/** Writes a single marker or, with `pair`, an opening marker, what follows it and its closing marker. */
export function writeShortcode(
  { shortcode, gap }: { shortcode: Shortcode; gap: MarkupGap },
  rewriting: Rewriting,
  fallbacks?: Fallbacks,
  pair?: { closer: Shortcode; between: MarkupNode[] },
): Piece[] {
  const inner = (more?: Fallbacks): Piece[] =>
    rewriting.write(pair?.between ?? [], more ? { ...fallbacks, ...more } : fallbacks);
  const marker = ({ start, end }: Shortcode): Piece => content(rewriting.html.slice(start, end));
  const unchanged = (): Piece[] => {
    if (!pair) return [marker(shortcode)];
    const pieces = inner();
    return (
      captionedImage(shortcode, pieces, rewriting) ?? [marker(shortcode), ...pieces, marker(pair.closer)]
    );
  };
  const converter = converterFor("shortcode", gap, rewriting, fallbacks);
  if (!converter) return unchanged();
  const refuse = (reason: string): Piece[] => {
    rewriting.fail(gap, reason);
    return unchanged();
  };
  return converter.convert({
    shortcode,
    closer: pair?.closer,
    gap,
    to: converter.to,
    rewriting,
    inner,
    refuse,
  });
}

/** Drops a shortcode: its markers go, and the text between them stays. */
export function removeMarkers({ shortcode, closer, inner, rewriting }: ShortcodeSite): Piece[] {
  const spacing = spacingAround(shortcode, closer ?? shortcode, rewriting.html);
  if (!closer) {
    const alone = spacing === "none" && !shortcode.partner;
    return [hole(alone ? "space" : spacing), ...captionSetting(shortcode)];
  }
  const pieces = inner();
  const edge = hole(spacing);
  return (
    captionedImage(shortcode, pieces, rewriting) ?? [edge, ...pieces, ...captionSetting(shortcode), edge]
  );
}
