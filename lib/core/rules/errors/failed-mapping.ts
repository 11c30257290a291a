import type { Example, Rule } from "@/lib/core/rules/rule";

const TEXT = "/content/body/0/html";
const image = { [TEXT]: '<img src="/photos/quay.jpg">' };
const imageBlocks: Example["policy"] = {
  resolutions: { "inline-image": { action: "map", to: "image-block" } },
};

/** It has no check of its own: settling the gaps reports it. */
export const failedMapping: Rule = {
  id: "failed-mapping",
  level: "error",
  title: "Something that could not be converted",
  help: "The way that was chosen to settle a gap would overwrite or lose something here, or lacks what it needs. Nothing was changed, and the message says what to do.",
  good: [
    {
      title: "A relative image, once the site’s address is known",
      set: image,
      policy: { ...imageBlocks, siteAddress: "https://example.org/" },
    },
  ],
  bad: [
    {
      title: "A relative image, with no site address",
      set: image,
      policy: imageBlocks,
      at: TEXT,
      also: ["relative-link"],
      cause: "failed-mapping:inline-image",
    },
    {
      title: "A field mapped to one that is in use",
      set: { "/content/lede": "Crossings resume." },
      policy: {
        resolutions: { "unknown-field:/content/lede": { action: "map", to: "/content/description" } },
      },
      at: "/content/lede",
    },
  ],
};
