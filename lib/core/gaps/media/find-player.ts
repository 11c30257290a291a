import { resolveAddress, type Bases } from "@/lib/core/fixes/resolve-address";
import {
  elementsIn,
  firstValueOf,
  showsSomething,
  valueOf,
  type Parsed,
} from "@/lib/core/gaps/markup/element-content";
import { names } from "@/lib/core/html/elements";
import type { HtmlElement } from "@/lib/core/html/inventory";
import { playerAt, playerById, type Player } from "./known-hosts";

export const PLUG_INS = names("object embed applet");

/** The settings in which general Flash players are given their file. */
const FILE_SETTING =
  /^(?:file|soundfile|mp3|flv|url|src|son|song_url|audio_?url|video_?url|vdo|movie|media|audio_?file|video_?file)$/i;
const PAGE_SETTING = /^(?:linkbaseurl|link|permalink|page_?url|share_?url)$/i;

export function playerWritten(address: string, bases: Bases): Player | undefined {
  const { url } = resolveAddress(address, bases);
  return url ? playerAt(url) : undefined;
}

/** The values of the element's attributes, and of its `param` and `embed` tags, that have one of these names. */
function settingsOf(element: HtmlElement, parsed: Parsed, wanted: RegExp): string[] {
  return [element, ...elementsIn(element, parsed)].flatMap((part) => {
    if (part.name === "param") return wanted.test(valueOf(part, "name")) ? [valueOf(part, "value")] : [];
    if (!PLUG_INS.has(part.name)) return [];
    return part.attributes.filter(({ name }) => wanted.test(name)).map(({ value }) => value.trim());
  });
}

/** What an `object` or `embed` played, where that can still be had. */
export function plugInPlayer(element: HtmlElement, parsed: Parsed, bases: Bases): Player | undefined {
  const movies = settingsOf(element, parsed, /^(?:movie|src|data|url|filename|qtsrc)$/i);
  const variables = settingsOf(element, parsed, /^flashvars$/i).join("&");
  const settings = [
    ...new URLSearchParams([variables, ...movies.map((movie) => movie.split("?")[1] ?? "")].join("&")),
  ];
  const setting = (name: RegExp): string[] =>
    settings.flatMap(([key, value]) => (name.test(key) ? [value] : []));
  // Some hosts have one movie for all their videos, and name the video in its variables.
  const withVariables = movies.map((movie) => `${movie}${movie.includes("?") ? "&" : "?"}${variables}`);
  // A player may have read a bare file name from a folder of its own.
  const files = setting(FILE_SETTING).filter((file) => /^(?:https?:|\/)/i.test(file));
  for (const address of [...movies, ...withVariables, ...files]) {
    const player = playerWritten(address, bases);
    if (player) return player;
  }
  const url = setting(PAGE_SETTING).find((address) => /^https?:\/\/[^/]+\/./.test(address));
  const page = url && resolveAddress(url, bases).url;
  return page ? { kind: "page", url: page } : undefined;
}

/** The first player that some script or JSON names in quotes. */
export function quotedPlayer(code: string, bases: Bases): Player | undefined {
  const addresses =
    code.replaceAll("\\/", "/").match(/(?<=["'=])(?:https?:)?\/\/[^\s"'\\<>]+|(?<=["'])\/[^\s"'\\<>]+/g) ??
    [];
  const players = addresses.slice(0, 50).flatMap((address) => playerWritten(address, bases) ?? []);
  return players.find(({ kind }) => kind !== "page") ?? players.find(({ url }) => /\.\w{3}$/.test(url));
}

const LAZY_FRAME = ["data-src", "data-lazy-src", "data-cookieblock-src", "data-original"];

/** The address that a frame shows, once any lazy loader has run. */
export const frameAddress = (frame: HtmlElement): string => firstValueOf(frame, [...LAZY_FRAME, "src"]);

/** What an `iframe`, `video` or `audio` plays, if Galley knows its host or its file. */
export function elementPlayer(element: HtmlElement, parsed: Parsed, bases: Bases): Player | undefined {
  if (PLUG_INS.has(element.name)) return plugInPlayer(element, parsed, bases);
  const sources = [element, ...elementsIn(element, parsed).filter(({ name }) => name === "source")];
  const urls = sources.flatMap((source) => resolveAddress(frameAddress(source), bases).url ?? []);
  const known = urls.flatMap((url) => playerAt(url) ?? []);
  const url = urls.find((each) => /\.mp4(?:\?|$)/i.test(each)) ?? urls[0];
  const isFile = element.name === "video" && url && !known.some(({ kind }) => kind === "hosted");
  return isFile ? { kind: "video-file", url } : known[0];
}

const WIDGET_ADDRESS =
  /^(?:data-(?:(?:o?embed|video|audio|media|post|instgrm|tweet|iframe|player)-?)?(?:href|url|src|permalink|link)|data-(?:embed|video|audio|mp3|mp4)|url|href|src|cite)$/;
const WIDGET_ID =
  /^(?:data-)?(?:(?:youtube|yt|vimeo|dailymotion|video|tweet|embed|wistia)[-_]?)?(?:id|videoid|embed|shortcode|youtube|vimeo|video)$/;
/** Their address is that of the article itself, or of the site's own account. */
export const SOCIAL_BUTTON =
  /fb[-:](?:like|share|send|follow|comments|page|root|fan|recommend)|g[-:]plus|addthis|a2a_|sharethis|st_\w+|share|disqus|adsbygoogle/i;
const EMBED_WORD = /embed|post|video|player|audio|tweet|widget|iframe|map|chart/i;
const CHARTS: [RegExp, string, (id: string) => string][] = [
  [/flourish-embed/, "data-src", (id) => `https://flo.uri.sh/${id.replace(/\?.*/s, "")}/embed`],
  [/infogram-embed/, "data-id", (id) => `https://e.infogram.com/${id}?src=embed`],
];

/** What a script of the legacy site drew in an empty element, from that element's attributes. */
export function widgetPlayer(element: HtmlElement, parsed: Parsed, bases: Bases): Player | undefined {
  const { name, attributes } = element;
  const isCustom = /[-:]|^oembed$/.test(name);
  if (!isCustom && !/^(?:div|span|p|figure|blockquote|section)$/.test(name)) return;
  if (!isCustom && !attributes.some((attribute) => attribute.name.startsWith("data-"))) return;
  const named = `${name} ${valueOf(element, "class")}`;
  if (SOCIAL_BUTTON.test(named) || showsSomething(element, parsed)) return;

  for (const [classes, attribute, frameOf] of CHARTS) {
    const frame =
      classes.test(named) &&
      valueOf(element, attribute) &&
      resolveAddress(frameOf(valueOf(element, attribute)), bases).url;
    if (frame) return { kind: "hosted", url: frame, frame };
  }
  const urls = attributes.flatMap(({ name, value }) =>
    WIDGET_ADDRESS.test(name) && /^\s*(?:https?:)?\//.test(value)
      ? (resolveAddress(value, bases).url ?? [])
      : [],
  );
  const hints = [
    named,
    ...attributes.flatMap(({ name, value }) => (/provider|type|service/.test(name) ? [name, value] : name)),
  ]
    .join(" ")
    .toLowerCase();
  const [player] = [
    ...urls.flatMap((url) => playerAt(url) ?? []),
    ...attributes.flatMap(
      ({ name, value }) => (WIDGET_ID.test(name) && name !== "id" && playerById(hints, value.trim())) || [],
    ),
  ];
  const settings = attributes.filter(({ name, value }) => name.startsWith("data-") && /^\s*[{<]/.test(value));
  const configured = quotedPlayer(settings.map(({ value }) => value).join(" "), bases);
  const url = urls.find((each) => !/\.(?:jpe?g|png|gif|webp)(?:\?|$)/i.test(each));
  const isEmbed =
    EMBED_WORD.test(hints) || attributes.some(({ name }) => name === "data-href" || name === "data-url");
  return player ?? configured ?? (url && isEmbed ? { kind: "page", url } : undefined);
}
