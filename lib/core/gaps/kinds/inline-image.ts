import { blockCause } from "@/lib/core/gaps/markup/claims";
import { IMAGE_BLOCK } from "@/lib/core/gaps/markup/medium-draft";
import { hole, medium } from "@/lib/core/gaps/markup/pieces";
import { unwrapElement } from "@/lib/core/gaps/markup/write-element";
import { imageDraft, isNoscriptCopy } from "@/lib/core/gaps/media/image-draft";
import { KEEP, mapTo } from "@/lib/core/model/resolutions";
import type { GapDefinition, Mapping } from "./gap-definition";

const TEXT = "/content/body/0/html";

export const toImageBlock: Mapping<"element"> = {
  target: IMAGE_BLOCK,
  makesBlock: true,
  effect:
    "Each image becomes a block with a new medium, and the paragraph is split around it. Its alt text, size and caption go with it. A link to a larger copy gives the medium its file, and a link to another page goes into the caption.",
  declares: [],
  convert: {
    element({ element, rewriting, refuse }) {
      if (isNoscriptCopy(element, rewriting)) return [hole("none")];
      const draft = imageDraft(element, rewriting);
      return typeof draft === "string" ? refuse(draft) : [medium(draft)];
    },
  },
};

export const inlineImage: GapDefinition<"element"> = {
  id: "inline-image",
  title: "Inline images",
  help: "Graf.ly shows an image as a block of its own, with a caption and credits, and has no place for one inside text. Mapping it makes that block and splits the paragraph around it.",
  good: [
    {
      title: "An image block",
      set: { "/content/body/0": { type: "media", media: { type: "image", id: "quay" } } },
    },
  ],
  bad: [
    {
      title: "Two images inside a paragraph, which give one finding",
      set: {
        [TEXT]:
          'Before <img src="https://example.org/a.jpg" class="left"> and <img src="https://example.org/b.jpg">.',
      },
      at: TEXT,
      cause: "inline-image",
    },
    {
      title: "An image where no block can stand",
      set: { "/content/description": 'Live <img src="https://example.org/map.png">' },
      at: "/content/description",
      cause: "inline-image:outside-body",
    },
  ],
  whole: true,
  find: {
    element: ({ name }, markup) =>
      name === "img" || name === "image" ? blockCause(markup, "", "Inline images") : undefined,
  },
  describe: () => "a picture. Graf.ly shows pictures only between paragraphs.",
  mappings: () => [toImageBlock],
  drop: {
    effect: "The image is left out, with any link that held nothing else. The text around it stays.",
    declares: ["picture-lost", "link-lost"],
    convert: { element: unwrapElement },
  },
  recommend: (_key, [target]) => (target ? mapTo(target) : KEEP),
};
