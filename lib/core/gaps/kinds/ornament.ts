import { escapeText } from "entities/escape";
import { valueOf } from "@/lib/core/gaps/markup/element-content";
import { content, hole, tagged, type Piece } from "@/lib/core/gaps/markup/pieces";
import type { ElementSite } from "@/lib/core/gaps/markup/rewriting";
import { linkAround, neighboursOf } from "@/lib/core/gaps/media/image-draft";
import { ornamentKind, smileyText, type OrnamentKind } from "@/lib/core/gaps/media/ornament-kind";
import { fileNameOf } from "@/lib/core/gaps/media/picture-address";
import { siteOf } from "@/lib/core/html/site-of";
import { DROP, mapTo } from "@/lib/core/model/resolutions";
import type { Conversion, GapDefinition, Mapping } from "./gap-definition";
import { toImageBlock } from "./inline-image";

const TEXT = "/content/body/0/html";

const KINDS: Record<OrnamentKind, { title: string; one: string }> = {
  spacer: { title: "Spacer pictures and rules", one: "a picture that only made space or drew a line" },
  bullet: { title: "Bullets and icons", one: "a bullet or an icon as a picture" },
  counter: { title: "Counters and tracking pixels", one: "a picture that counted readers" },
  button: { title: "Sharing and printing buttons", one: "a button of the legacy site as a picture" },
  smiley: { title: "Smileys", one: "a smiley as a picture" },
  lettering: { title: "Letters and formulas as pictures", one: "a first letter or a formula as a picture" },
};

const toText: Mapping<"element"> = {
  target: { to: "alt-text", label: "the characters that it shows" },
  effect: "The picture is replaced by its alt text, or by the emoji that its file is named after.",
  declares: ["ornament-lost", "words-added"],
  convert: {
    element({ element, gap, rewriting }) {
      const text = gap.key === "smiley" ? smileyText(element, rewriting) : valueOf(element, "alt");
      if (!text) return [hole("space")];
      const pieces = [content(escapeText(text))];
      const isFormula = gap.key === "lettering" && text.length > 1 && rewriting.allowed.includes("code");
      return isFormula ? tagged("code", pieces) : pieces;
    },
  },
};

/** An icon may be all there is of a link, such as one to a PDF. The link then needs words. */
function withoutIcon({ element, rewriting }: ElementSite): Piece[] {
  const link = linkAround(element, rewriting);
  const href = link ? valueOf(link, "href") : "";
  const isRepeated =
    link &&
    neighboursOf(link, rewriting).some(
      (other) => other !== link && other.name === "a" && href !== "" && valueOf(other, "href") === href,
    );
  if (!link || isRepeated || /^(?:#|javascript:)/i.test(href)) return [hole("space")];
  const file = /\.(?!html?$|php$|aspx?$)\w{2,4}$/i.test(fileNameOf(href)) && fileNameOf(href);
  const label =
    valueOf(element, "alt") ||
    valueOf(link, "title") ||
    valueOf(link, "aria-label") ||
    file ||
    siteOf(href) ||
    href;
  return [hole("space"), content(escapeText(label.replace(/^mailto:/i, ""))), hole("space")];
}

const DROP_ICON: Conversion<"element"> = {
  effect:
    "The picture is left out. If it was all there was of a link, its alt text or the link’s address takes its place.",
  declares: ["ornament-lost", "words-added"],
  convert: { element: withoutIcon },
};

const DROP_PICTURE: Conversion<"element"> = {
  effect: "The picture is left out, with any link that held nothing else. The text around it stays.",
  declares: ["ornament-lost", "link-lost"],
  convert: { element: () => [hole("space")] },
};

/** Ornaments share a cause wherever they stand, so the mapping is on offer outside the body too. */
const toPicture: Mapping<"element"> = {
  target: toImageBlock.target,
  effect:
    "As an image block, it splits the paragraph. Outside the body, where no block can stand, it is left out.",
  declares: ["ornament-lost"],
  convert: {
    element: (site) => (site.rewriting.splittable ? toImageBlock.convert.element(site) : withoutIcon(site)),
  },
};

const isText = (key: string): boolean => key === "smiley" || key === "lettering";
const bad = (kind: OrnamentKind, html: string) => ({
  title: KINDS[kind].title,
  set: { [TEXT]: html },
  at: TEXT,
  cause: `ornament:${kind}`,
});

export const ornament: GapDefinition<"element"> = {
  id: "ornament",
  title: "Pictures that are not content",
  help: "Spacers, bullets, counters, buttons and smileys were part of the legacy page, not of the story. Galley knows them by their size, file name, class and host. As image blocks they would cut sentences in two.",
  good: [
    {
      title: "A small portrait and a thin chart, which are inline images",
      set: {
        [TEXT]:
          '<img src="https://example.org/ana.jpg" width="40" height="50"> <img src="https://example.org/tides.png" width="600" height="30">',
      },
      policy: { resolutions: { "inline-image": mapTo("image-block") } },
    },
  ],
  bad: [
    bad("spacer", 'Fares<img src="https://example.org/i/shim.gif" width="20" height="8">'),
    bad("bullet", '<img src="https://example.org/i/b3.gif" width="9" height="9"> Fares'),
    bad("counter", 'Fares<img src="https://example.net/hit?page=4" width="1" height="1">'),
    bad("smiley", 'Free rides <img class="emoji" src="https://example.org/1f642.png" alt="🙂">'),
  ],
  narrows: true,
  sealed: true,
  find: {
    element(element, markup) {
      const key = (element.name === "img" || element.name === "svg") && ornamentKind(element, markup);
      return key ? { key, title: KINDS[key].title } : undefined;
    },
  },
  describe: ({ key }) =>
    `${KINDS[key as OrnamentKind].one}. Graf.ly would show it as a picture between two paragraphs.`,
  mappings: (key) => (isText(key) ? [toText, toPicture] : [toPicture]),
  drop: (key) => (key === "bullet" ? DROP_ICON : DROP_PICTURE),
  recommend: (key) => (isText(key) ? mapTo("alt-text") : DROP),
};
