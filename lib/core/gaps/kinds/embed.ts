import { escapeAttribute } from "entities/escape";
import { resolveAddress } from "@/lib/core/fixes/resolve-address";
import { blockCause } from "@/lib/core/gaps/markup/claims";
import { FORM_CONTROLS } from "@/lib/core/gaps/markup/element-parts";
import { draftOf, INFOGRAPHIC } from "@/lib/core/gaps/markup/medium-draft";
import { medium } from "@/lib/core/gaps/markup/pieces";
import type { ElementSite } from "@/lib/core/gaps/markup/rewriting";
import { unwrapElement, verbatim } from "@/lib/core/gaps/markup/write-element";
import { elementPlayer, frameAddress, PLUG_INS } from "@/lib/core/gaps/media/find-player";
import { playerPieces, VIDEO } from "@/lib/core/gaps/media/player-pieces";
import { names } from "@/lib/core/html/elements";
import { attributeOf } from "@/lib/core/html/inventory";
import { siteOf } from "@/lib/core/html/site-of";
import { KEEP, mapTo } from "@/lib/core/model/resolutions";
import { isFlash } from "./flash";
import type { GapDefinition, Mapping } from "./gap-definition";

const TEXT = "/content/body/0/html";

const EMBEDS = names("iframe script object embed applet video audio svg math canvas form");

const EMBED_TITLES: Record<string, string> = {
  iframe: "iframe with no other site as its source",
  script: "Inline or local scripts",
  object: "Embedded objects",
  video: "HTML video players",
  audio: "HTML audio players",
  svg: "Inline SVG drawings",
  math: "MathML formulas",
  canvas: "Canvas drawings",
  form: "Forms",
};

/** Their script is the content itself: a poll, a chart, a listing or a player. Other scripts only served the page. */
const CONTENT_SCRIPTS = names(
  "github.com polldaddy.com poll.fm crowdsignal.com storify.com documentcloud.org datawrapper.de dwcdn.net " +
    "tableau.com tableausoftware.com speakerdeck.com pastebin.com jsfiddle.net asciinema.org jwplatform.com " +
    "jwplayer.com ooyala.com brightcove.com buzzsprout.com vidyard.com cnn.com foxnews.com",
);
const VIDEO_SITES = names(
  "youtube.com vimeo.com dailymotion.com videopress.com ted.com loom.com wistia.net wistia.com",
);

/** The frame's address, where the one that is written would no longer load. */
function workingAddress({ element, rewriting }: ElementSite): string | undefined {
  const written = frameAddress(element);
  const player = elementPlayer(element, rewriting, rewriting.bases);
  if (player?.frame && !/embed|player/.test(written)) return player.frame;
  // A secure page shows no frame from an insecure address.
  if (player?.frame && written.startsWith("http:")) return written.replace("http:", "https:");
  return written === attributeOf(element, "src") ? undefined : resolveAddress(written, rewriting.bases).url;
}

function embedHtml(site: ElementSite): string {
  const { element, rewriting } = site;
  const { html } = verbatim(element, rewriting.html);
  const needsControls =
    /^(?:audio|video)$/.test(element.name) && attributeOf(element, "controls") === undefined;
  if (needsControls) return html.replace(/^<\w+/, "$& controls");
  const address = element.name === "iframe" && workingAddress(site);
  if (!address) return html;
  const old = element.attributes.find(({ name }) => name === "src");
  const [from, to] = old
    ? [old.start - element.start, old.end - element.start]
    : ["<iframe ".length, "<iframe".length];
  return `${html.slice(0, from)}src="${escapeAttribute(address)}"${html.slice(to)}`;
}

const asInfographic = (site: ElementSite) => [
  medium(draftOf("infographic", { html: embedHtml(site) }, site.element)),
];

const toInfographic: Mapping<"element"> = {
  target: INFOGRAPHIC,
  makesBlock: true,
  effect:
    "Its HTML goes into a new infographic, and the paragraph is split around it. A frame’s address that would no longer load is put right.",
  declares: [],
  convert: { element: asInfographic },
};

const toVideo: Mapping<"element"> = {
  target: VIDEO,
  makesBlock: true,
  effect:
    "As a video, a file is migrated, and a video on another site is marked as external. Anything else becomes an infographic.",
  declares: [],
  convert: {
    element(site) {
      const { element, to, rewriting } = site;
      const player = elementPlayer(element, rewriting, rewriting.bases);
      const isVideo = player && (player.isVideo || player.kind === "video-file");
      return isVideo ? playerPieces(player, to, rewriting, element) : asInfographic(site);
    },
  },
};

export const embed: GapDefinition<"element"> = {
  id: "embed",
  title: "Embeds",
  help: "Iframes, scripts, objects, players, drawings and forms have no place in text. Iframes and scripts are grouped by the site that they load from. Each can become an infographic, whose HTML is free-form, and a video can become a video.",
  good: [
    {
      title: "An iframe in an infographic",
      set: {
        "/objects/media/1": {
          type: "infographic",
          id: "map",
          html: '<iframe src="https://example.org/map"></iframe>',
        },
      },
    },
  ],
  bad: [
    {
      title: "A video player",
      set: { [TEXT]: '<iframe src="https://www.youtube.com/embed/a1" width="560"></iframe>' },
      at: TEXT,
      cause: "embed:iframe:youtube.com",
    },
    {
      title: "A widget’s script",
      set: { [TEXT]: 'She wrote: <script src="//platform.twitter.com/widgets.js"></script>' },
      at: TEXT,
      cause: "embed:script:twitter.com",
    },
    {
      title: "A form, with its controls",
      set: { [TEXT]: '<form><label>Name <input name="n"></label><button>Send</button></form>' },
      at: TEXT,
      cause: "embed:form",
    },
  ],
  whole: true,
  find: {
    element(element, markup) {
      const { name } = element;
      if ((!EMBEDS.has(name) && !FORM_CONTROLS.has(name)) || isFlash(element, markup.html)) return;
      const kind = PLUG_INS.has(name) ? "object" : FORM_CONTROLS.has(name) ? "form" : name;
      const site = kind === "iframe" || kind === "script" ? siteOf(frameAddress(element)) : null;
      return site
        ? blockCause(markup, `${kind}:${site}`, `${kind} from ${site}`)
        : blockCause(markup, kind, EMBED_TITLES[kind] ?? kind);
    },
  },
  describe: ({ title }) => `an embed (${title}). Graf.ly takes these only as infographics.`,
  mappings(key) {
    const [kind = "", site = ""] = key.split(":");
    return kind === "video" || (kind === "iframe" && VIDEO_SITES.has(site))
      ? [toInfographic, toVideo]
      : [toInfographic];
  },
  drop: {
    effect: "It is left out, code and all. Any text that readers saw inside it stays.",
    declares: ["player-lost"],
    convert: { element: unwrapElement },
  },
  recommend(key, [target]) {
    const [kind, site = ""] = key.split(":");
    if (!target || (kind === "script" && !CONTENT_SCRIPTS.has(site))) return KEEP;
    return mapTo(kind === "video" ? VIDEO.to : target);
  },
};
