import { IMAGE_BLOCK, INFOGRAPHIC } from "@/lib/core/gaps/markup/medium-draft";
import { CAPTIONS, removeMarkers } from "@/lib/core/gaps/markup/write-shortcode";
import { CODE_NAMES, codePieces, joinCode } from "@/lib/core/gaps/media/code-shortcodes";
import { AS_LINK, VIDEO } from "@/lib/core/gaps/media/player-pieces";
import { GALLERY_NAME, isPlayerName, shortcodeMeaning } from "@/lib/core/gaps/media/shortcode-meaning";
import { KEEP, mapTo, type MapTarget } from "@/lib/core/model/resolutions";
import type { GapDefinition, Mapping } from "./gap-definition";
import { inlineImage } from "./inline-image";
import { PLAYER_EFFECTS } from "./shared-conversions";

const TEXT = "/content/body/0/html";

const toCaptionedImage: Mapping<"shortcode"> = {
  target: IMAGE_BLOCK,
  effect: "The image inside becomes a block, and the text becomes its caption.",
  declares: [],
  convert: {
    shortcode: (site) =>
      removeMarkers({ ...site, inner: () => site.inner({ [inlineImage.id]: mapTo(IMAGE_BLOCK.to) }) }),
  },
};

const toPlayer = (target: MapTarget): Mapping<"shortcode"> => ({
  target,
  effect: PLAYER_EFFECTS[target.to] ?? "",
  declares: target === AS_LINK ? ["player-lost", "words-added"] : [],
  convert: { shortcode: shortcodeMeaning },
});

const toLink: Mapping<"shortcode"> = {
  ...toPlayer(AS_LINK),
  effect: "It becomes a link to the address that it names.",
  declares: [],
};

const toGallery: Mapping<"shortcode"> = {
  target: { to: "gallery", label: "a gallery" },
  effect:
    "It becomes a gallery of the images whose ids it lists. If it lists none, the article is blocked until a person has looked.",
  declares: [],
  convert: { shortcode: shortcodeMeaning },
};

const toCode: Mapping<"shortcode"> = {
  target: { to: "code", label: "code" },
  effect:
    "All between the markers is shown as code, with its lines and every character, even across several blocks.",
  declares: ["words-added"],
  acrossBlocks: (settlement, { cause }) => joinCode(settlement, cause.slice(cause.indexOf(":") + 1)),
  convert: {
    shortcode(site) {
      const { shortcode: marker, closer, rewriting } = site;
      if (!closer || !rewriting.allowed.includes("code")) return removeMarkers(site);
      return codePieces(rewriting.html.slice(marker.end, closer.start));
    },
  },
};

const toMeaning: Mapping<"shortcode"> = {
  target: { to: "meaning", label: "what it showed" },
  effect:
    "The markers go, and the text between them stays. A heading, link, picture or player in its settings is shown. A marker that names nothing to show is kept as hidden data.",
  declares: ["words-added"],
  convert: { shortcode: shortcodeMeaning },
};

/** They drew a part of the page around the story. */
const FURNITURE =
  /^(?:toc|ads?|adsense|adrotate|clear(?:fix)?)$|contact-|_form|(?:^|[_-])(?:form|subscri\w+|newsletter|share|social|related|sidebar|widgets?|advert\w*|spacer?|divider|separator)(?:[_-]|$)|gravityform|wpforms/;

/** Readers could act on these, and the text often asks them to. */
const FORM = /^contact-form|(?:^|[_-])forms?(?:[_-]|$)|gravityform|wpforms/;

function mappingsFor(name: string): Mapping<"shortcode">[] {
  if (CAPTIONS.includes(name)) return [toCaptionedImage];
  if (CODE_NAMES.has(name)) return [toCode];
  if (name === "url") return [toLink];
  if (GALLERY_NAME.test(name)) return [toGallery];
  return isPlayerName(name) ? [INFOGRAPHIC, VIDEO, AS_LINK].map(toPlayer) : [toMeaning];
}

export const shortcode: GapDefinition<"shortcode"> = {
  id: "shortcode",
  title: "Left-over shortcodes",
  help: "The legacy site turned shortcodes into galleries, captions and players. Graf.ly would print them as they are. Brackets count as a shortcode when they have name=value settings, a closing marker, or a name that only shortcodes have.",
  good: [
    {
      title: "Editorial brackets",
      set: { [TEXT]: "It was there [sic] fault [risos], he said [1]. See it [video] […]" },
    },
    { title: "Brackets in code", set: { [TEXT]: 'Type <code>[gallery ids="1"]</code> to get one.' } },
  ],
  bad: [
    { title: "A gallery", set: { [TEXT]: '[gallery ids="4,5,6"]' }, at: TEXT, cause: "shortcode:gallery" },
    {
      title: "A pair of markers",
      set: { [TEXT]: "[caption]The quay[/caption]" },
      at: TEXT,
      cause: "shortcode:caption",
    },
    {
      title: "A player",
      set: { [TEXT]: "[youtube https://youtu.be/a1]" },
      at: TEXT,
      cause: "shortcode:youtube",
    },
  ],
  find: { shortcode: ({ name }) => ({ key: name, title: `Shortcode [${name}]` }) },
  describe: ({ key }) =>
    `the shortcode [${key}]. The legacy site showed something in its place; Graf.ly would print it as it is.`,
  mappings: mappingsFor,
  drop: {
    effect:
      "The bracketed markers are left out, with whatever they would have drawn. Any text between them stays.",
    declares: ["words-lost", "picture-lost", "player-lost"],
    convert: {
      shortcode(site) {
        // The advice keeps forms as hidden data. To drop one is a person's own choice.
        const { shortcode: marker, gap, rewriting } = site;
        const isKept = rewriting.resolutionOf(gap)?.action === "keep";
        if (isKept && !marker.closing && FORM.test(marker.name) && rewriting.splittable)
          rewriting.warnOfLoss(gap);
        return removeMarkers(site);
      },
    },
  },
  recommend: (key, [target]) => (target && !FURNITURE.test(key) ? mapTo(target) : KEEP),
};
