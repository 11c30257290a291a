import { declarations, hasWords, pixels, valueOf, type Parsed } from "@/lib/core/gaps/markup/element-content";
import { names } from "@/lib/core/html/elements";
import { enclosing, type HtmlElement } from "@/lib/core/html/inventory";
import { linkAround } from "./image-draft";
import { fileNameOf, isStandIn, linkedPicture, pictureAddress } from "./picture-address";

export type OrnamentKind = "spacer" | "bullet" | "counter" | "button" | "smiley" | "lettering";

const COUNTER =
  /feedburner\.com\/~r\/.*\/~4\/|feedproxy\.google\.com\/~r\/.*\/~4\/|\/\/(?:stats|pixel)\.(?:wordpress|wp)\.com\/|doubleclick\.net\/|assoc-amazon\.[a-z.]+\/e\/ir|amazon-adsystem\.com\/e\/ir|statcounter\.com\/|sitemeter\.com\/|extreme-dm\.com\/|googleusercontent\.com\/tracker\/|zemanta\.com\/pixy|scorecardresearch\.com\/|quantserve\.com\/|google-analytics\.com\/|facebook\.com\/tr\b|medium\.com\/_\/stat|gigya\.com\/wildfire|vgwort\.de\/|\/\/counters?\.|\/(?:hit|web|www|nph-)?count(?:er)?\d*(?:\.(?:cgi|pl|php|exe|asp|gif)|\/?\?)|\/cgi-bin\/count/i;
const BUTTON =
  /feedburner\.com\/~f[fc]?\/|feeds\.wordpress\.com\/1\.0\/|addthis\.com\/|addtoany\.com\/|sharethis\.com\/|zemanta\.com\/(?:reblog|zemified)|\/plugins\/(?:sociable|add-to-any|share-this|wp-print|wp-email)\/|printfriendly\.com\/|picasa\.google\.com\/blogger|photos\d\.blogger\.com\/pbp\.gif/i;
const SHARING =
  /facebook\.com\/shar|twitter\.com\/(?:share|intent|home\?)|pinterest\.com\/pin\/create|linkedin\.com\/share|(?:digg|reddit|stumbleupon)\.com\/submit|del\.?icio\.?us(?:\.com)?\/post|addthis\.com\/bookmark|addtoany\.com\/|^javascript:.*(?:print|history\.|close)|^#(?:top)?$/i;
const SPACER_NAME =
  /^(?:(?:dot|px|pixel|img)[_-]?)?(?:spacer?|clear|blank|shim|trans(?:p|parent)?|invis(?:ible)?|pix(?:el)?|1x1|1px|px|empty|nothing|leer|vide)(?:[_-]?(?:gif|dot|pixel|pix|trans|clear|white|black|\d+(?:x\d+|px)?))*\.(?:gif|png)$/i;
/** "nuclear.gif" is no spacer, so `clear` needs a word of its own. */
const SPACER_ENDING = /(?:blank|spacer|shim|pixel|transparent|[_-](?:clear|trans|1x1))\d?\.gif$/i;
const RULE_NAME =
  /(?:^|[_-])(?:hr|h?rule|h?line|divider|separator|sep|dotted|dots|corner|shadow)[_-]?\d*\.(?:gif|png)$|^[a-z]{0,6}(?:line|rule)\d*\.gif$/i;
const BULLET_NAME =
  /^(?:[a-z]{1,7}[_-]?)?(?:bullet|arrow|ball|dot|pfeil|seta|puce)s?(?:[_-]?[a-z\d]{1,6})?\.gif$|^(?:new|top|up|back|next|prev|home|print|e?mail)\d?\.gif$|(?:^|[_-])(?:bullet|icon|ico)(?:[_-][\w-]{1,12}|\d*)\.(?:gif|png)$/i;
const MENU_NAME =
  /(?:^|[_-])(?:home|back|next|prev(?:ious)?|top|index|print|e?mail|btn|button|nav|menu|rss|feed)(?:[_-]\w+|\d)?\.gif$/i;
const ICON_CLASS = /(?:^|\s)(?:file-icon|icon|bullet)(?:\s|$)/i;
const SMILEY_CLASS = /smil(?:ey|ie)|emoji|emoticon/i;
const SMILEY_FOLDER =
  /\/(?:smil(?:ey|ie|e)s?|emojis?|twemoji|emoticons?|emotions)\/|\/(?:icon_(?:smile|wink|sad|biggrin|razz|lol|cool)|smiley[\w-]*)\.(?:gif|png)/i;
const TYPED_SMILEY =
  /^(?:[:;8=][-'o]?[()DPpOo|/\\*?x]|:[a-z_]+:|\^_?\^|<3|(?:\p{Extended_Pictographic}|\p{Regional_Indicator}|\p{Emoji_Modifier}|\u200d|\ufe0f)+)$/u;
const FORMULA =
  /\b(?:latex|tex|mwe-math-fallback-image-inline)\b|latex\.php\?|latex\.codecogs\.com|mimetex|mathtex/i;

/** An icon is at most this many pixels each way. The smallest portraits are larger. */
const ICON = 24;
const CONTROLS = names("a button");

const isWordy = (alt: string): boolean => /\p{L}{2}.*\s.*\p{L}{2}/su.test(alt.slice(0, 200));

function isIconDrawing(svg: HtmlElement, parsed: Parsed): boolean {
  const [width = Infinity, height = width] = [pixels(svg, "width"), pixels(svg, "height")];
  const named = valueOf(svg, "aria-hidden") === "true" || /icon/i.test(valueOf(svg, "class"));
  const unsized = width === Infinity && Boolean(enclosing(svg, CONTROLS));
  return named || ((Math.max(width, height) <= 2 * ICON || unsized) && !hasWords(svg, parsed));
}

/** What a picture is, if it is only part of the page's furniture or stands for a few characters. */
export function ornamentKind(image: HtmlElement, parsed: Parsed): OrnamentKind | undefined {
  if (image.name === "svg") return isIconDrawing(image, parsed) ? "bullet" : undefined;
  const address = pictureAddress(image, parsed);
  const [alt, classes, file] = [valueOf(image, "alt"), valueOf(image, "class"), fileNameOf(address)];
  // A lazy picture has the size of its stand-in, which is no measure of the picture.
  const isLazy = address !== valueOf(image, "src") && isStandIn(valueOf(image, "src"));
  const sizes = [pixels(image, "width"), pixels(image, "height")].filter((size) => size !== undefined);
  const known = isLazy ? sizes.filter((size) => size > 1) : sizes;
  const [least, most] = [Math.min(...known), Math.max(0, ...known)];
  const href = valueOf(linkAround(image, parsed) ?? image, "href");
  // Some editors write 0 for a size that they do not know.
  const isPhoto = /\.jpe?g$/i.test(file) && (least === 0 || Boolean(linkedPicture(href)));

  if (alt && FORMULA.test(`${classes} ${address}`)) return "lettering";
  if (most <= 3 * ICON && (SMILEY_CLASS.test(classes) || TYPED_SMILEY.test(alt))) return "smiley";
  if (most <= 3 * ICON && SMILEY_FOLDER.test(address) && !/\.jpe?g$/i.test(file)) return "smiley";
  if (/^\p{Lu}$/u.test(alt) && most <= 5 * ICON && /^\p{L}/u.test(parsed.html.charAt(image.end)))
    return "lettering";
  if (
    BUTTON.test(address) ||
    (SHARING.test(href) && (href !== "#" || most > 0) && most <= 7 * ICON && !/\.jpe?g$/i.test(file))
  )
    return "button";
  if (COUNTER.test(address)) return "counter";
  if (isPhoto) return;

  const isNamedSpacer =
    (SPACER_NAME.test(file) && (/\.gif$/i.test(file) || !isWordy(alt))) ||
    (SPACER_ENDING.test(file) && !isWordy(alt));
  const isHidden =
    declarations(valueOf(image, "style")).get("display") === "none" && !/\.(?:jpe?g|png|webp)$/i.test(file);
  const isDot = known.length === 2 && most <= 1;
  if ((isDot || isHidden) && !isNamedSpacer && !address.startsWith("data:")) return "counter";
  if (
    least <= 4 ||
    (RULE_NAME.test(file) &&
      (least <= ICON || (least === Infinity && !isWordy(alt) && !/\.png$/i.test(file))))
  )
    return "spacer";
  // A stand-in that is meant for a picture, whose address is lost, is a question for a person.
  const awaitsPicture =
    /lazy/i.test(`${classes} ${address}`) &&
    !/^\s*(?:<\/a>\s*)?<noscript/i.test(parsed.html.slice(image.end, image.end + 40));
  if (!awaitsPicture && (isNamedSpacer || /^data:image\/(?!.{200})/is.test(address))) return "spacer";
  if (/lazy/i.test(`${classes} ${address}`) && isStandIn(address) && !awaitsPicture) return "spacer";
  if (
    !address &&
    image.attributes.every(({ name, value }) => !value || /^(?:class|style|border|width|height)$/.test(name))
  )
    return "spacer";
  if (most > 0 && most <= ICON && (known.length === 2 || !/\.jpe?g$/i.test(file))) return "bullet";
  const isMenuButton =
    href !== "" && MENU_NAME.test(file) && most <= 7 * ICON && (most === 0 || least <= 2 * ICON);
  if (isMenuButton || (most <= 2 * ICON && (ICON_CLASS.test(classes) || /favicon/i.test(file))))
    return "bullet";
  // With no size to go by, a PNG may as well be a screenshot of an icon.
  const isSmall =
    most > 0 ? most <= 2 * ICON : !isWordy(alt) && /\.gif$|\/(?:icons?|themes?|templates?)\//i.test(address);
  return isSmall && BULLET_NAME.test(file) ? "bullet" : undefined;
}

const FACES: [RegExp, string][] = [
  [/wink/, "😉"],
  [/laugh|grin|lol|open-?mouth/, "😀"],
  [/sad|frown|cry/, "🙁"],
  [/tongue|razz/, "😛"],
  [/cool/, "😎"],
  [/surpris|eek|shock/, "😮"],
  [/heart|love/, "❤️"],
  [/smile(?!y-)|happy/, "🙂"],
];

/** What a smiley stands for: what its author typed, or else the character that its file is named after. */
export function smileyText(image: HtmlElement, parsed: Parsed): string {
  const alt = valueOf(image, "alt");
  if (TYPED_SMILEY.test(alt) || (alt && !/\p{L}{3}/u.test(alt))) return alt;
  const file = fileNameOf(pictureAddress(image, parsed)).toLowerCase();
  const codes = /^(1f[\da-f]{3}|2[\da-f]{3})((?:-1?[\da-f]{4})*)\./.exec(file);
  if (codes)
    return String.fromCodePoint(...`${codes[1]}${codes[2]}`.split("-").map((code) => parseInt(code, 16)));
  return FACES.find(([name]) => name.test(`${file} ${alt.toLowerCase()}`))?.[1] ?? alt;
}
