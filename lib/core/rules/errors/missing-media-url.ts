import { offerQuestion, offerValue } from "@/lib/core/fixes/offers";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, partName } from "@/lib/core/rules/wording";

const at = "/objects/media/0/url";

export const missingMediaUrl: Rule = {
  id: "missing-media-url",
  level: "error",
  title: "Picture or video with no address to copy it from",
  help: "Graf.ly copies the file of each picture, video and document from its address, so it needs one. A gallery has no file of its own.",
  good: [
    { title: "The file moves some other way", set: { [at]: undefined, "/objects/media/0/migrate": false } },
    {
      title: "A gallery",
      set: { "/objects/media/1": { type: "gallery", id: "trip", images: ["quay"], migrate: true } },
    },
  ],
  bad: [
    { title: "No address", set: { [at]: undefined }, at, fixed: { "/objects/media/0/migrate": false } },
    { title: "An empty address", set: { [at]: "" }, at },
  ],
  check({ parts }, report) {
    for (const part of parts) {
      const { kind, type, path, value } = part;
      if (kind !== "medium" || value.migrate !== true || type === null || type === "gallery") continue;
      const url = value.url ?? "";
      if (typeof url !== "string" || url.trim() !== "") continue;
      report({
        path: `${path}/url`,
        message: `${capital(partName(part))} has no address from which Graf.ly could copy its file. Give its address, or say that the file is not to be copied.`,
        fixes: [
          offerValue(
            { kind: "do-not-migrate", label: "Do not copy its file", safe: false },
            { path: `${path}/migrate`, value: true },
            false,
          ),
          offerQuestion(
            { kind: "replace", label: "Give its address", asks: "text" },
            { path: `${path}/url`, value: value.url },
          ),
        ],
      });
    }
  },
};
