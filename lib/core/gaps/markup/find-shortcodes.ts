import { decodeHTML } from "entities/decode";
import { names, UNSEEN } from "@/lib/core/html/elements";
import type { Span } from "@/lib/core/format/span";
import { enclosing, type HtmlElement, type HtmlText } from "@/lib/core/html/inventory";
import { standsAlone } from "./element-content";
import type { Surroundings } from "./surroundings";

/** One bracketed marker. */
export interface Shortcode extends Span {
  /** Lower case. */
  name: string;
  closing: boolean;
  /** What follows the name, as written. */
  settings: string;
  parent: HtmlElement | null;
  /** The other marker of a pair. */
  partner?: Shortcode;
}

const MARKER = /\[(\/?)([a-z][\w-]{0,39})([\s=/:][^[\]]*)?\]/gi;
const SETTING = /^\s+(?:[a-z][\w-]+\s*=\s*(?:["'“”″]|&quot;|&#\d+;)|[a-z][\w-]+=[^\s=])/i;
const ADDRESS_OR_ID =
  /^[\s=]+["']?(?:(?:<a [^>]*>)?https?:\/\/|\d{4,}(?:\s*$|\s+\w+=)|(?=[\w-]*\d)[\w-]{11}\s*$)/;

/** An id need not have a digit, but a word has no capital after its first letter. */
const MIXED_ID = /^[\s=:]+(?=\S*(?:[a-z][A-Z]|[A-Za-z]\d|\d[A-Za-z]|_))[\w-]{6,22}(?:\s*$|\s+\w+[=\s]?\d*)/;
/** `[audio:bell.mp3]`. With a space after the colon it is a writer's note, such as `[Photo: Ana]`. */
const AFTER_COLON = /^:(?:https?:\/\/|\d{5,}$|[^\s|]+\.(?:mp[34]|m4[av]|ogg|wav|flv|webm|mov)\b)/i;
const WRITERS_NOTE = /^(?:source|via|photo|image|link|credit|see|ref|from|fonte|foto|cf|update|note)s?$/;
const MEDIA_FILE = /^[\s=]+["']?https?:\/\/\S+\.(?:mp[34]|m4[av]|ogg|wav|flv|webm)\b/i;
const BUILDER = /^(?:vc|et_pb|fusion|av|su|cs|mk|ux|wpv|rev|ngg|jetpack|woocommerce)[_-]\w/;

/** Shortcodes even when bare. `[video]` and `[photo]` are not, for that is how writers label a link. */
const BARE = names(
  "gallery playlist toc nggallery slideshow contact-form contact-form-7 divider clearfix adsense",
);
/** These shortcodes take an address or an id instead of settings. */
export const PLAYERS = names(
  "youtube vimeo dailymotion soundcloud slideshare googlemaps googlevideo wpvideo tweet instagram gist " +
    "scribd spotify embed url audio video videopress ted archiveorg facebook iframe",
);
/** Brackets inside these tags are shown as they are, and are never shortcodes. */
const LITERAL = new Set([...UNSEEN, "code", "pre", "tt", "kbd", "samp", "textarea", "xmp"]);

export const isLiteral = (text: HtmlText): boolean => enclosing(text, LITERAL) !== null;

/**
 * Tells shortcodes from editorial brackets by their grammar: a shortcode has `name=value` settings,
 * a closing marker, or a name that only shortcodes have.
 */
export function findShortcodes(html: string, texts: readonly HtmlText[], article: Surroundings): Shortcode[] {
  if (!html.includes("[")) return [];
  const markers = findMarkers(html, texts);
  const open = new Map<string, Shortcode[]>();
  for (const marker of markers) {
    const waiting = open.get(marker.name) ?? [];
    open.set(marker.name, waiting);
    if (!marker.closing) waiting.push(marker);
    const opener = marker.closing ? waiting.pop() : undefined;
    if (opener) [opener.partner, marker.partner] = [marker, opener];
  }
  return markers.filter((marker) => isShortcode(marker, article) || isBareName(marker, html));
}

function findMarkers(html: string, texts: readonly HtmlText[]): Shortcode[] {
  const markers: Shortcode[] = [];
  let next = 0;
  const textAt = (offset: number): HtmlText | undefined => {
    while ((texts[next]?.end ?? Infinity) <= offset) next++;
    return (texts[next]?.start ?? Infinity) <= offset ? texts[next] : undefined;
  };
  for (const { 0: whole, 1: slash, 2: name = "", 3: settings = "", index: start } of html.matchAll(MARKER)) {
    const end = start + whole.length;
    const [first, last] = [textAt(start), textAt(end - 1)];
    const escaped = html[start - 1] === "[" && html[end] === "]";
    if (!first || first.parent !== last?.parent || escaped || isLiteral(first)) continue;
    if (slash && settings.trim()) continue;
    markers.push({
      name: name.toLowerCase(),
      closing: slash === "/",
      settings,
      start,
      end,
      parent: first.parent,
    });
  }
  return markers;
}

/** No writer joins words with underscores, but a programmer does, so it must also have the line to itself. */
const isBareName = (marker: Shortcode, html: string): boolean =>
  marker.settings === "" && /^[a-z]{2,}(?:_[a-z\d]+)+$/.test(marker.name) && standsAlone(marker, html);

function isShortcode({ name, closing, settings, partner }: Shortcode, article: Surroundings): boolean {
  if (partner) return true;
  // An exporter that cuts text into paragraphs can separate a closing marker from its opener. `[/s/]` and `[/r]` are phonetics.
  if (closing) return name.length > 2;
  if (SETTING.test(settings) || /^\s+\/$/.test(settings)) return true;
  if (settings === "") return BARE.has(name) || BUILDER.test(name) || article.closes(name);
  if (settings.startsWith("=") && article.closes(name)) return true;
  if (!WRITERS_NOTE.test(name) && (AFTER_COLON.test(settings) || MEDIA_FILE.test(settings))) return true;
  return PLAYERS.has(name) && (ADDRESS_OR_ID.test(settings) || MIXED_ID.test(settings));
}

/** The value of one setting, as HTML. */
export function settingOf({ settings }: Shortcode, name: string): string | undefined {
  const quoted = new RegExp(
    `\\s${name}\\s*=\\s*(?:"((?:[^"\\\\]|\\\\.)*)"|'([^']*)'|&quot;(.*?)&quot;|[“”″]([^”″]*)[”″]|&#822[01];(.*?)&#82(?:21|43);|(\\S+))`,
    "is",
  );
  return quoted
    .exec(settings)
    ?.slice(1)
    .find((value) => value !== undefined)
    ?.replace(/\\(["'])/g, "$1");
}

/** The first address in some HTML. */
export function addressIn(html: string): string | undefined {
  return /https?:\/\/[^\s"'<>[\]“”″|]+/.exec(decodeHTML(html))?.[0];
}
