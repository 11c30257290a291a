import { fold } from "@/lib/core/format/keys";
import { KEEP, mapTo } from "@/lib/core/model/resolutions";
import { quote } from "@/lib/core/rules/wording";
import type { GapDefinition } from "./gap-definition";
import { removeValue, toListedName } from "./shared-conversions";

const tag = (subtype: string) => ({
  "/objects/taxonomies/1": { type: "tag", id: "porto", name: "Porto", slug: "porto", subtype },
});

export const tagSubtype: GapDefinition<"value"> = {
  id: "tag-subtype",
  title: "Tag subtypes that Graf.ly does not have",
  help: "A tag’s subtype must be one of the target’s tag types, spelt with the same capitals. The types come from the target profile, or from the target’s catalogue once it has been read.",
  good: [
    { title: "A known type", set: tag("Place") },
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
  find: {
    value({ parts, policy }, report) {
      for (const { kind, type, value, path } of parts) {
        if (kind !== "taxonomy" || type !== "tag") continue;
        const { subtype } = value;
        if (typeof subtype !== "string" || subtype === "" || policy.profile.tagTypes.includes(subtype))
          continue;
        report({
          path: `${path}/subtype`,
          message: `Graf.ly has no tag type ${quote(subtype)} (capitals matter), so it cannot file this tag.`,
          sample: value.name ?? subtype,
          cause: { key: subtype, title: `Tag subtype ${quote(subtype)}` },
        });
      }
    },
  },
  mappings: () => [toListedName(({ tagTypes }) => tagTypes)],
  drop: { effect: "The tag is sent without a subtype.", declares: [], convert: { value: removeValue } },
  recommend(key, targets) {
    const best = targets.find((to) => fold(to) === fold(key)) ?? targets.find((to) => to === "Other");
    return best === undefined ? KEEP : mapTo(best);
  },
};
