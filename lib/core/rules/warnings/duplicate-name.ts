import { idOfKey, typeOfKey } from "@/lib/core/format/keys";
import { namesakeOf } from "@/lib/core/rules/namesakes";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, nounOfKey, objectName, quote } from "@/lib/core/rules/wording";

export const duplicateName: Rule = {
  id: "duplicate-name",
  level: "warning",
  title: "Two authors or tags with the same name",
  help: "Two authors, or two categories or tags, whose names differ at most in case and accents are probably one. Left apart, each gets its own page with half of the articles. Merge them in the library.",
  good: [
    {
      title: "A category and a tag",
      set: { "/objects/taxonomies/1": { type: "tag", id: "2", name: "Local" } },
    },
    {
      title: "Two images with one title",
      set: { "/objects/media/1": { type: "image", id: "2", title: "The quay" } },
    },
  ],
  bad: [
    {
      title: "Two authors",
      set: { "/objects/authors/1": { id: "2", name: "CITY  Désk" } },
      at: "/objects/authors/1/name",
      cause: "duplicate-name:author",
    },
    {
      title: "Two categories in different documents",
      set: {},
      before: [{ id: "sections", objects: { taxonomies: [{ type: "category", id: "1", name: "Local" }] } }],
      at: "/objects/taxonomies/0/name",
    },
  ],
  checkSet({ won, set }, report) {
    for (const object of won) {
      const first = namesakeOf(object, "nameKey", set);
      // The rule on slugs has already named this pair.
      if (!first || namesakeOf(object, "slugKey", set)?.key === first.key) continue;
      report({
        path: `${object.path}/name`,
        cause: {
          key: typeOfKey(object.key),
          title: `${capital(nounOfKey(object.key))} with the name of another`,
        },
        sample: object.label,
        message: `${capital(objectName(object))} (id ${quote(idOfKey(object.key))}) has the same name as ${objectName(first)} (id ${quote(idOfKey(first.key))}). Each would get its own page, with part of the articles. If they are one, merge them in the library.`,
      });
    }
  },
};
