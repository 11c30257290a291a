import { isEmpty } from "@/lib/core/format/presence";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, partName } from "@/lib/core/rules/wording";

const gallery = { type: "gallery", id: "trip", title: "The crossing" };
const at = "/objects/media/1/images";

export const emptyGallery: Rule = {
  id: "empty-gallery",
  level: "warning",
  title: "Empty gallery",
  help: "A gallery without images shows nothing. Usually its list of images was not exported.",
  good: [{ title: "One image", set: { "/objects/media/1": { ...gallery, images: ["quay"] } } }],
  bad: [
    { title: "No list of images", set: { "/objects/media/1": gallery }, at },
    { title: "An empty list", set: { "/objects/media/1": { ...gallery, images: [] } }, at },
  ],
  check({ parts, mistyped }, report) {
    for (const part of parts) {
      if (part.kind !== "medium" || part.type !== "gallery" || !isEmpty(part.value.images)) continue;
      if (mistyped.some((entry) => entry.part === part && entry.field.name === "images")) continue;
      report({
        path: `${part.path}/images`,
        message: `${capital(partName(part))} has no images, so it would show as an empty frame. Have them exported, or take the gallery out of the articles that use it.`,
      });
    }
  },
};
