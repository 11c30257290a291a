import { offerRemoval } from "@/lib/core/fixes/offers";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, listed, partName, typeName, withArticle } from "@/lib/core/rules/wording";

export const misplacedField: Rule = {
  id: "misplaced-field",
  level: "warning",
  title: "Detail that does not belong to its type",
  help: "Some fields belong only to certain types: a thumbnail to videos and infographics, a slug to categories and tags. On another type, Graf.ly has no place for what they hold, or the type is wrong. Empty ones do no harm.",
  good: [
    {
      title: "Empty on an image",
      set: { "/objects/media/0/lead": "", "/objects/media/0/images": [], "/objects/media/0/external": false },
    },
  ],
  bad: [
    {
      title: "A lead on an image",
      set: { "/objects/media/0/lead": "At dawn" },
      at: "/objects/media/0/lead",
      fixed: { "/objects/media/0/lead": undefined },
    },
    {
      title: "A thumbnail on an image, even one that leads nowhere",
      set: { "/objects/media/0/thumbnail": "gone" },
      at: "/objects/media/0/thumbnail",
    },
    {
      title: "A subtype on a category",
      set: { "/objects/taxonomies/0/subtype": "place" },
      at: "/objects/taxonomies/0/subtype",
    },
  ],
  check({ misplaced }, report) {
    for (const entry of misplaced) {
      const { path, value, field, part } = entry;
      const type = withArticle(typeName(part.type ?? ""));
      const owners = withArticle(listed((field.onlyOn ?? []).map(typeName), "or"));
      report({
        path,
        cause: { key: `${part.type}:${field.name}`, title: `${capital(field.label)} on ${type}` },
        sample: value,
        message: `${capital(partName(part))} has something in its ${field.label} field, which only ${owners} has. Graf.ly will not show it. Check that it really is ${type}; if so, remove the field.`,
        fixes: [offerRemoval("Remove the field", entry)],
      });
    }
  },
};
