import type { Rule } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";
import { SETTLE } from "./advice";

const tag = (subtype: string) => ({
  "/objects/taxonomies/1": { type: "tag", id: "porto", name: "Porto", slug: "porto", subtype },
});

export const tagSubtype: Rule = {
  id: "tag-subtype",
  level: "gap",
  title: "Tag subtypes outside the profile",
  help: "A tag’s subtype must be one of the target’s tag types, spelt with the same capitals. The types come from the target profile, or from the target’s catalogue once it has been read.",
  good: [
    { title: "A known type", set: tag("MarkupContext") },
    { title: "No subtype", set: tag("") },
  ],
  bad: [
    {
      title: "The wrong case",
      set: tag("place"),
      at: "/objects/taxonomies/1/subtype",
      cause: "tag-subtype:place",
    },
  ],
  check({ parts, policy }, report) {
    for (const { kind, type, value, path } of parts) {
      if (kind !== "taxonomy" || type !== "tag") continue;
      const { subtype } = value;
      if (typeof subtype !== "string" || subtype === "" || policy.profile.tagTypes.includes(subtype))
        continue;
      report({
        path: `${path}/subtype`,
        message: `Graf.ly has no tag type ${quote(subtype)} (capitals matter), so it cannot file this tag. ${SETTLE}`,
        sample: value.name ?? subtype,
        feature: { key: subtype, title: `Tag subtype ${quote(subtype)}` },
      });
    }
  },
};
