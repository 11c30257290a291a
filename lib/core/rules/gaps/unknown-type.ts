import { TYPE_FAMILIES } from "@/lib/core/features/type-families";
import type { Rule } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";
import { SETTLE } from "./advice";

export const unknownType: Rule = {
  id: "unknown-type",
  level: "gap",
  title: "Types outside the format",
  help: "A block, hero, medium, related item, taxonomy or social link has a type that the format does not have. A medium or taxonomy and the references to it are one gap, so that one resolution changes them all.",
  good: [
    {
      title: "A social link of type “other”",
      set: { "/objects/authors/0/social": [{ type: "other", url: "https://example.org/desk" }] },
    },
  ],
  bad: [
    {
      title: "A poll, whose fields are not reported again",
      set: { "/content/body/0": { type: "poll", question: "Will you use it?" } },
      at: "/content/body/0/type",
      cause: "unknown-type:block:poll",
    },
    {
      title: "An audio hero",
      set: { "/content/hero/type": "audio" },
      at: "/content/hero/type",
      cause: "unknown-type:media:audio",
    },
    {
      title: "A related dossier",
      set: { "/metadata/related": [{ type: "dossier", id: "ferries" }] },
      at: "/metadata/related/0/type",
      cause: "unknown-type:related:dossier",
    },
    {
      title: "A series",
      set: { "/objects/taxonomies/1": { type: "series", id: "river", name: "On the river" } },
      at: "/objects/taxonomies/1/type",
      cause: "unknown-type:taxonomy:series",
    },
    {
      title: "A newer social network",
      set: { "/objects/authors/0/social": [{ type: "instagram", url: "https://example.org/desk" }] },
      at: "/objects/authors/0/social/0/type",
      cause: "unknown-type:social:instagram",
    },
  ],
  check({ parts }, report) {
    for (const { foreign, kind, type, path, value, parent } of parts) {
      const family = foreign && !parent?.foreign && TYPE_FAMILIES.find(({ kinds }) => kinds.includes(kind));
      if (!family || type === null) continue;
      report({
        path: `${path}/type`,
        message: `The format has no ${family.noun} of type ${quote(type)}, so Graf.ly cannot show it. ${SETTLE}`,
        sample: value,
        feature: { key: `${family.key}:${type}`, title: `${family.title} type ${quote(type)}` },
      });
    }
  },
};
