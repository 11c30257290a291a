import type { FixOffer, SharedObject } from "@/lib/core/model/types";
import { offerToRemove } from "@/lib/core/fixes/reference-offers";
import { excerpt } from "@/lib/core/fixes/show-value";
import type { JsonObject } from "@/lib/core/format/json";
import { idOfKey, typeOfKey } from "@/lib/core/format/keys";
import { LIMITS } from "@/lib/core/format/limits";
import type { Rule } from "@/lib/core/rules/rule";
import { listed, objectName, quote, typeName } from "@/lib/core/rules/wording";

const video = { type: "video", id: "quay", title: "The quay at night" };
const related = { type: "media", id: "quay" };

/** The reference has no field for a type, so the choice is made with a copy whose id is unique. */
function offerToPick(medium: SharedObject, path: string): FixOffer {
  const type = typeOfKey(medium.key);
  const id = `${idOfKey(medium.key).slice(0, LIMITS.idLength - 50)}.${type}`;
  const copy = { ...(JSON.parse(medium.json) as JsonObject), id };
  return {
    kind: `pick:${type}`,
    label: `It means the ${typeName(type)}`,
    safe: false,
    changes: [
      { pointer: path, op: "set", value: id },
      { pointer: "/objects/media", op: "append-once", value: copy },
    ],
    before: excerpt(idOfKey(medium.key)),
    after: `${excerpt(id)}, a copy of ${objectName(medium)}`,
  };
}

export const ambiguousRelatedMedium: Rule = {
  id: "ambiguous-related-medium",
  level: "error",
  title: "Related item that could be one of several",
  help: "A picture and a video, for example, may share an id, and a related item names only the id. A person must pick. The fix sends a copy of the chosen one under an id of its own.",
  good: [
    { title: "Only one medium has the id", set: { "/metadata/related/0": related } },
    { title: "An image and a video share an id, and neither is related", set: { "/objects/media/1": video } },
  ],
  bad: [
    {
      title: "An image and a video have the id",
      set: { "/objects/media/1": video, "/metadata/related/0": related },
      at: "/metadata/related/0/id",
      fixed: { "/metadata/related/0/id": "quay.image", "/objects/media/2/id": "quay.image" },
    },
    {
      title: "The second comes from another document",
      set: { "/metadata/related/0": related },
      after: [{ id: "clips", objects: { media: [video] } }],
      at: "/metadata/related/0/id",
    },
  ],
  checkSet({ references }, report) {
    for (const reference of references) {
      const { path, targets, keys } = reference;
      if (targets.length < 2) continue;
      const id = idOfKey(keys[0] ?? "");
      report({
        path,
        sample: id,
        message: `The related item ${quote(id)} could be ${listed(targets.map(objectName), "or")}. They share an id, so Graf.ly could show the wrong one. Pick the one that is meant.`,
        fixes: [...targets.map((medium) => offerToPick(medium, path)), offerToRemove(reference)],
      });
    }
  },
};
