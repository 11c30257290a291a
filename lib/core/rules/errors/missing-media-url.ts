import { offerQuestion, offerValue } from "@/lib/core/fixes/offers";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, partName } from "@/lib/core/rules/wording";

const at = "/objects/media/0/url";

export const missingMediaUrl: Rule = {
  id: "missing-media-url",
  level: "error",
  title: "Medium to migrate without a URL",
  help: "“Migrate” tells Graf.ly to fetch the medium’s file, which it cannot do without an address. A gallery has no file of its own.",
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
        message: `${capital(partName(part))} is to be migrated, but has no address from which Graf.ly could fetch it. Give its address, or mark it as moving some other way.`,
        fixes: [
          offerValue(
            { kind: "do-not-migrate", label: "Do not migrate its file", safe: false },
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
