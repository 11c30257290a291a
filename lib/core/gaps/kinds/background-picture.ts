import { basesOf, resolveAddress } from "@/lib/core/fixes/resolve-address";
import { showsSomething, valueOf } from "@/lib/core/gaps/markup/element-content";
import { draftOf, IMAGE_BLOCK } from "@/lib/core/gaps/markup/medium-draft";
import { medium } from "@/lib/core/gaps/markup/pieces";
import { PICTURE_FILE } from "@/lib/core/gaps/media/picture-address";
import type { HtmlAttribute } from "@/lib/core/html/inventory";
import { mapTo } from "@/lib/core/model/resolutions";
import type { GapDefinition } from "./gap-definition";

const TEXT = "/content/body/0/html";
const BOX = /^(?:div|span|a|p|li|section|header|figure|td|[a-z]+-(?:img|image|anim))$/;
/** A texture is tiled, and is usually a GIF. */
const BACKGROUND =
  /background(?:-image)?\s*:[^;]*?url\(\s*["']?([^"')]+\.(?:jpe?g|png|webp|avif)(?:\?[^"')]*)?)["']?\s*\)(?![^;]*\srepeat)/i;

/** The picture that this attribute puts behind or into an element that is not an image. */
export function backgroundAddress({ name, value }: HtmlAttribute): string | undefined {
  if (name === "style") return BACKGROUND.exec(value)?.[1];
  return /^(?:src|data-(?:src|bg|background(?:-image)?|image|original))$/.test(name) &&
    PICTURE_FILE.test(value)
    ? value
    : undefined;
}

export const backgroundPicture: GapDefinition<"attribute"> = {
  id: "background-picture",
  title: "Pictures set as a background",
  help: "Cover blocks and page builders show a photograph as the background of a box, and AMP has its own tag for one. It would go with the box’s style.",
  good: [
    { title: "Words about backgrounds", set: { [TEXT]: "Write <code>background: url(quay.jpg)</code>." } },
  ],
  bad: [
    {
      title: "An empty box with a photograph",
      set: { [TEXT]: '<span style="background-image:url(https://example.org/quay.jpg)"></span> The quay' },
      at: TEXT,
    },
  ],
  narrows: true,
  outlivesTag: true,
  find: {
    attribute(attribute, element, markup) {
      const address = markup.context === "body" && backgroundAddress(attribute);
      if (!address || element.attributes.find(backgroundAddress) !== attribute || !BOX.test(element.name))
        return;
      const isPicture =
        /cover|hero|banner|slide|parallax/i.test(valueOf(element, "class")) ||
        !showsSomething(element, markup);
      const { url } = resolveAddress(address, basesOf(markup.article.document, markup.policy));
      return isPicture && url ? { key: "", title: backgroundPicture.title } : undefined;
    },
  },
  describe: () =>
    "a picture as the background of a box. Graf.ly takes no styles, so the picture would be lost.",
  mappings: () => [
    {
      target: IMAGE_BLOCK,
      effect: "The picture becomes a block, above any text that stood on it.",
      declares: [],
      convert: {
        attribute({ attribute, rewriting }) {
          const { url = "" } = resolveAddress(backgroundAddress(attribute) ?? "", rewriting.bases);
          return {
            written: "",
            inside: (pieces) => [medium(draftOf("image", { url, migrate: true })), ...pieces],
          };
        },
      },
    },
  ],
  drop: {
    effect: "The picture is left out; any text that stood on it stays.",
    declares: ["picture-lost"],
    convert: { attribute: () => ({ written: "" }) },
  },
  recommend: () => mapTo(IMAGE_BLOCK.to),
};
