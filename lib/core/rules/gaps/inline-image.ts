import type { Rule } from "@/lib/core/rules/rule";
import { reportMarkup } from "./report-markup";

const TEXT = "/content/body/0/html";

export const inlineImage: Rule = {
  id: "inline-image",
  level: "gap",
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
      set: { "/content/description": 'Live <img src="https://example.org/dot.gif">' },
      at: "/content/description",
      cause: "inline-image:outside-body",
    },
  ],
  check: (context, report) =>
    reportMarkup(
      "inline-image",
      context,
      report,
      () => "an image. Graf.ly shows images only as blocks of their own.",
    ),
};
