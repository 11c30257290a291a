import { unescape } from "node:querystring";
import { decodeHTML } from "entities/decode";
import { escapeAttribute, escapeText } from "entities/escape";
import { resolveAddress } from "@/lib/core/fixes/resolve-address";
import { asList, asObject, asText, type JsonObject } from "@/lib/core/format/json";
import { addressIn, PLAYERS, settingOf, type Shortcode } from "@/lib/core/gaps/markup/find-shortcodes";
import { draftOf } from "@/lib/core/gaps/markup/medium-draft";
import { content, hole, medium, spaced, tagged, type Piece } from "@/lib/core/gaps/markup/pieces";
import type { ShortcodeSite } from "@/lib/core/gaps/markup/rewriting";
import { LAYOUT, removeMarkers } from "@/lib/core/gaps/markup/write-shortcode";
import { plainText } from "@/lib/core/html/plain-text";
import { playerWritten } from "./find-player";
import { playerById, type Player } from "./known-hosts";
import { PICTURE_FILE } from "./picture-address";
import { linkPiece, playerPieces } from "./player-pieces";

export const PLAYER_NAME =
  /video|audio|player|embed|youtube|vimeo|podcast|powerpress|mp3|flv|iframe|(?:^|_)media$/;
export const GALLERY_NAME = /gallery|galeri|slideshow|slider|carousel|album/;
const PICTURE_NAME = /(?:^|[_-])(?:im(?:g|age)|photo|pic(?:ture)?)s?(?:[_-]?frame)?$|singlepic/;
/** Such a shortcode drew something that is stored elsewhere, so removing it would hide a loss. */
const CONTENT_NAME =
  /table|chart|graph|map|poll|quiz|playlist|flickr|include|snippet|pdf|document|download|timeline|swf|flash/;
/** Alone, these drew only space, a line or a small sign. */
const SPACING_NAME =
  /(?:^|[_-])(?:br|hr|gap|line|rule|break|clear|icon|anchor|more|nextpage|pagebreak)(?:[_-]|$)/;
const TAGS: Record<string, string> = {
  b: "b",
  i: "i",
  u: "u",
  s: "s",
  strike: "s",
  del: "s",
  sub: "sub",
  sup: "sup",
};

const setting = (shortcode: Shortcode, list: string): string[] =>
  list.split(" ").flatMap((name) => decodeHTML(settingOf(shortcode, name) ?? "").trim() || []);

/** The first setting, where it has no name: `[vimeo 123]`, `[url=…]`, `[audio:…]`. */
const unnamed = ({ settings }: Shortcode): string =>
  /^[\s=:]+["']?([^\s"'|,]+)/.exec(decodeHTML(settings))?.[1]?.replace(/^\w+=.*/s, "") ?? "";

const between = ({ shortcode, closer, rewriting }: ShortcodeSite): string =>
  closer ? rewriting.html.slice(shortcode.end, closer.start) : "";

/** What stands between the markers, if that is one address or id and nothing else. */
function soleValue(site: ShortcodeSite): string {
  const text = /<(?!\/?(?:a|br|span)\b)/i.test(between(site)) ? "" : plainText(between(site));
  return /\s/.test(text) ? "" : text;
}

function playerOf(site: ShortcodeSite): Player | undefined {
  const { shortcode, rewriting } = site;
  const { name, settings } = shortcode;
  const given = [
    ...setting(shortcode, "mp4 m4v mp3 src url link file href video audio webm ogv ogg m4a wav flv"),
    unnamed(shortcode),
    soleValue(site),
  ];
  // A player may have read a bare file name from a folder of its own.
  const addresses = [...given, addressIn(settings) ?? ""].filter((address) =>
    /^(?:https?:|\/|www\.)/i.test(address),
  );
  const host = [name, ...setting(shortcode, "type site provider source")].join(" ").toLowerCase();
  const [known] = [
    ...addresses.flatMap((address) => playerWritten(address, rewriting.bases) ?? []),
    ...[...setting(shortcode, "id v video_id videoid clip_id guid"), ...given].flatMap(
      (id) => playerById(host, id.replace(/[&?].*/s, "")) ?? [],
    ),
  ];
  if (known || !isPlayerName(name)) return known;
  const url = addresses.map((address) => resolveAddress(address, rewriting.bases).url).find(Boolean);
  if (!url) return;
  return /iframe|googlemaps/.test(name) ? { kind: "hosted", url, frame: url } : { kind: "page", url };
}

export const isPlayerName = (name: string): boolean =>
  name !== "url" && (PLAYERS.has(name) || PLAYER_NAME.test(name));

/** The image that the legacy system knew by this id. If the document does not define it, another one may. */
function imageId(legacyId: string, document: JsonObject): string {
  const images = asList(asObject(document.objects).media)
    .map(asObject)
    .filter(({ type }) => type === "image");
  const image =
    images.find(({ id }) => id === legacyId) ?? images.find((each) => each.legacy_id === legacyId);
  return image ? asText(image.id) : legacyId;
}

function galleryPieces({ shortcode, rewriting }: ShortcodeSite): Piece[] | undefined {
  const ids =
    setting(shortcode, "ids include images gallery_ids")[0]
      ?.split(/[\s,]+/)
      .filter(Boolean) ?? [];
  // NextGEN's numbers name its own albums and pictures, which are not the archive's media.
  if (ids.length === 0 || /^ngg/.test(shortcode.name) || !rewriting.splittable) return;
  const images = ids.map((id) => imageId(id, rewriting.article.document));
  return [
    medium({ ...draftOf("gallery", { images }), title: escapeText(setting(shortcode, "title")[0] ?? "") }),
  ];
}

function picturePieces(site: ShortcodeSite): Piece[] | undefined {
  const { shortcode, rewriting } = site;
  const given = [
    ...setting(shortcode, "src image image_url img background_image url"),
    unnamed(shortcode),
    soleValue(site),
  ];
  const address = given.find(
    (each) => PICTURE_FILE.test(each) || (shortcode.name === "img" && /^https?:/.test(each)),
  );
  const url = address && resolveAddress(address, rewriting.bases).url;
  if (!rewriting.splittable) return;
  if (!url) {
    const id = setting(shortcode, "image attachment")[0];
    return id && /^\d+$/.test(id)
      ? [medium(draftOf("gallery", { images: [imageId(id, rewriting.article.document)] }))]
      : undefined;
  }
  const [title = "", caption = ""] = ["alt", "caption"].map((name) =>
    escapeText(plainText(setting(shortcode, name)[0] ?? "")),
  );
  return [medium({ ...draftOf("image", { url, migrate: true }), title, caption })];
}

/** A button or link. WPBakery writes its address as `url:…|title:…`, encoded. */
function linkOf({ shortcode, rewriting }: ShortcodeSite): string | undefined {
  const [written = unnamed(shortcode)] = setting(shortcode, "url link href button_url button_link");
  const address = written.startsWith("url:") ? (written.slice(4).split("|")[0] ?? "") : written;
  return /^(?:https?(?::|%3A)|\/|www\.)/i.test(address)
    ? resolveAddress(address, rewriting.bases).url
    : undefined;
}

/** Builders keep headings, labels and credits in settings, where readers saw them all the same. */
function shownSettings({ name, ...marker }: Shortcode, list: string): string[] {
  // On these, a title is only the name that the builder shows its user.
  if (/_(?:row|column|section|text|image|column_text)(?:_inner)?$|^contact-/.test(name)) return [];
  return setting({ name, ...marker }, list)
    .map(plainText)
    .filter(Boolean);
}

function textPiecesOf(site: ShortcodeSite): Piece[] {
  const { shortcode, closer, rewriting, inner } = site;
  const { allowed } = rewriting;
  const tag = Object.hasOwn(TAGS, shortcode.name) ? TAGS[shortcode.name] : undefined;
  if (closer && tag && allowed.includes(tag)) return tagged(tag, inner());
  const labels = shownSettings(shortcode, "title heading h2 h4 subhead text label button_text");
  const url = allowed.includes("a") && linkOf(site);
  if (url && /^(?:url|link|a)$|button|btn|download/.test(shortcode.name) && !/<a\b/i.test(between(site))) {
    const label = plainText(between(site)) ? inner() : [content(escapeText(labels[0] ?? url))];
    return spaced(
      closer && shortcode.name.length < 5 ? "none" : "space",
      tagged("a", label, ` href="${escapeAttribute(url)}"`),
    );
  }
  const bold = (text: string): Piece[] =>
    allowed.includes("strong") ? tagged("strong", [content(escapeText(text))]) : [content(escapeText(text))];
  const isInline = /tooltip|abbr|highlight|dropcap/.test(shortcode.name);
  const headings = isInline ? [] : labels.flatMap((label) => spaced("block", bold(label)));
  const credits = shownSettings(shortcode, "author cite").filter(() =>
    /quote|testimonial/.test(shortcode.name),
  );
  const text = framedText(site) ?? removeMarkers(site);
  return [
    ...headings,
    ...text,
    ...credits.flatMap((credit) => spaced("line", [content(escapeText(`— ${credit}`))])),
  ];
}

/** The pairs whose text was shown in a way of its own: as a quotation, a note, a formula or raw HTML. */
function framedText(site: ShortcodeSite): Piece[] | undefined {
  const { shortcode, closer, rewriting, inner } = site;
  const { name, start } = shortcode;
  if (!closer) return;
  const isMidSentence = /[\p{L},]\s*$/u.test(rewriting.html.slice(Math.max(0, start - 4), start));
  if (
    /^(?:block|su_|su_pull|pull)?quote$/.test(name) &&
    !isMidSentence &&
    rewriting.allowed.includes("blockquote")
  )
    return quoted(inner());
  if (/^(?:ref|footnote|fn|efn_note|mfn)$/.test(name))
    return [hole("space"), content("("), ...inner(), content(")")];
  if (/^(?:latex|math|tex)$/.test(name) && rewriting.allowed.includes("code")) return tagged("code", inner());
  if (!/^vc_raw_(?:html|js)$/.test(name) || !rewriting.splittable) return;
  const html = unescape(Buffer.from(between(site), "base64").toString());
  return [medium(draftOf("infographic", { html }))];
}

const quoted = (pieces: Piece[]): Piece[] => [
  { kind: "open", name: "blockquote", html: "<blockquote>", again: "<blockquote>", spare: true },
  ...pieces,
  { kind: "close", name: "blockquote", html: "</blockquote>" },
];

/** What the legacy site made of a shortcode, as far as its name and settings tell. */
export function shortcodeMeaning(site: ShortcodeSite): Piece[] {
  const { shortcode, closer, gap, to, rewriting, inner, refuse } = site;
  const { name } = shortcode;
  if (shortcode.closing) return removeMarkers(site);
  const holdsContent = Boolean(
    closer ? between(site).trim() : shortcode.partner || rewriting.article.closes(name),
  );
  const isLink = /^(?:url|link|a)$|button|btn|download/.test(name);
  const player = isLink ? undefined : playerOf(site);
  const shown =
    (GALLERY_NAME.test(name) && galleryPieces(site)) ||
    (player && playerPieces(player, to, rewriting)) ||
    (PICTURE_NAME.test(name) && picturePieces(site));
  if (shown) {
    const isConsumed = /^(?:https?:|\/|www\.|[\w-]{6,22}$)/.test(soleValue(site));
    return isConsumed || !closer ? shown : [...shown, ...inner()];
  }
  if (name === "url" && soleValue(site) && !linkOf(site)) {
    const { url } = resolveAddress(soleValue(site), rewriting.bases);
    if (url && rewriting.allowed.includes("a")) return [hole("none"), linkPiece(url, soleValue(site))];
  }
  const namesContent =
    GALLERY_NAME.test(name) ||
    PICTURE_NAME.test(name) ||
    isPlayerName(name) ||
    CONTENT_NAME.test(name) ||
    (!LAYOUT.test(name) && setting(shortcode, "id ids src file").length > 0);
  // Outside the body it stands in an excerpt, where the legacy site showed no media either.
  if (namesContent && !holdsContent && rewriting.splittable && !(isLink && linkOf(site))) {
    return refuse(
      GALLERY_NAME.test(name)
        ? "The shortcode does not say which pictures it showed. See them on the legacy site, then list their ids in it or edit it out."
        : "The shortcode does not say where its content is. See it on the legacy site, then put its address in the text or edit it out.",
    );
  }
  const picture = setting(shortcode, "image background_image").some((each) => PICTURE_FILE.test(each))
    ? picturePieces(site)
    : [];
  const pieces = [...(picture ?? []), ...textPiecesOf(site)];
  if (holdsContent) return pieces;
  rewriting.save(gap);
  const isSpacing = LAYOUT.test(name) || SPACING_NAME.test(name) || Object.hasOwn(TAGS, name);
  if (!isSpacing && rewriting.splittable && pieces.every(({ kind }) => kind === "hole"))
    rewriting.warnOfLoss(gap);
  return pieces;
}
