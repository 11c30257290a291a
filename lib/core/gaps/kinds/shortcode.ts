import { escapeAttribute, escapeText } from "entities/escape";
import { addressIn, PLAYERS } from "@/lib/core/gaps/markup/find-shortcodes";
import { IMAGE_BLOCK } from "@/lib/core/gaps/markup/medium-draft";
import { content, hole } from "@/lib/core/gaps/markup/pieces";
import { CAPTIONS, removeMarkers } from "@/lib/core/gaps/markup/write-shortcode";
import { plainText } from "@/lib/core/html/plain-text";
import { KEEP, mapTo } from "@/lib/core/model/resolutions";
import type { GapDefinition, Mapping } from "./gap-definition";
import { inlineImage } from "./inline-image";

const TEXT = "/content/body/0/html";

const toCaptionedImage: Mapping<"shortcode"> = {
  target: IMAGE_BLOCK,
  effect: "The image inside becomes a block, and the text becomes its caption.",
  convert: {
    shortcode: (site) =>
      removeMarkers({ ...site, inner: () => site.inner({ [inlineImage.id]: mapTo(IMAGE_BLOCK.to) }) }),
  },
};

const toLink: Mapping<"shortcode"> = {
  target: { to: "as-link", label: "a link" },
  effect: "It becomes a link to the address that it names.",
  convert: {
    shortcode(site) {
      const { shortcode: marker, closer, rewriting, refuse } = site;
      if (marker.closing) return removeMarkers(site);
      const inside = closer ? rewriting.html.slice(marker.end, closer.start) : "";
      const address = addressIn(marker.settings) ?? addressIn(inside);
      if (!address || /<(?!\/?a\b)/i.test(inside)) {
        return refuse(
          `The shortcode holds no ${closer ? "plain " : ""}web address to link to. Edit the text, or choose another resolution.`,
        );
      }
      const link = `<a href="${escapeAttribute(address)}">${escapeText(plainText(inside) || address)}</a>`;
      return [hole("space"), content(link), hole("space")];
    },
  },
};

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
    `the shortcode [${key}]. The legacy site expanded it; Graf.ly would print it as it is.`,
  mappings: (key) => (CAPTIONS.includes(key) ? [toCaptionedImage] : PLAYERS.has(key) ? [toLink] : []),
  drop: {
    effect: "The bracketed markers are left out; any text between them stays.",
    convert: { shortcode: removeMarkers },
  },
  recommend: (_key, [target]) => (target ? mapTo(target) : KEEP),
};
