import { offerQuestion } from "@/lib/core/fixes/offers";
import type { JsonObject } from "@/lib/core/format/json";
import { idOfKey, typeOfKey } from "@/lib/core/format/keys";
import { namesakeOf } from "@/lib/core/rules/namesakes";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, nounOfKey, objectName, quote } from "@/lib/core/rules/wording";

const second = (taxonomy: JsonObject) => ({
  "/objects/taxonomies/1": { id: "2", name: "Region", ...taxonomy },
});
const at = "/objects/taxonomies/1/slug";

export const duplicateSlug: Rule = {
  id: "duplicate-slug",
  level: "warning",
  title: "Two categories or tags with one page address",
  help: "Each category and tag has a page, whose address ends in a short name, the slug. Two cannot share one. If they are the same thing, merge them in the library.",
  good: [
    { title: "A category and a tag", set: second({ type: "tag", slug: "local" }) },
    {
      title: "Two without a slug",
      set: { ...second({ type: "category", slug: "" }), "/objects/taxonomies/0/slug": "" },
    },
  ],
  bad: [
    { title: "Two categories", set: second({ type: "category", slug: "local" }), at },
    { title: "The same name too", set: second({ type: "category", name: "LOCAL", slug: "local" }), at },
    {
      title: "Two tags in different documents",
      set: second({ type: "tag", slug: "sea" }),
      before: [{ id: "tags", objects: { taxonomies: [{ type: "tag", id: "1", name: "Sea", slug: "sea" }] } }],
      at,
    },
  ],
  checkSet({ won, set }, report) {
    for (const object of won) {
      const first = namesakeOf(object, "slugKey", set);
      if (!first) continue;
      const slug = idOfKey(object.slugKey ?? "");
      report({
        path: `${object.path}/slug`,
        cause: {
          key: typeOfKey(object.key),
          title: `${capital(nounOfKey(object.key))} with the page address of another`,
        },
        sample: slug,
        message: `${capital(objectName(object))} has the short name (slug) ${quote(slug)}, as has ${objectName(first)} (id ${quote(idOfKey(first.key))}). Their pages would have one address. Merge them in the library, or change one short name.`,
        fixes: [
          offerQuestion(
            { kind: "replace", label: "Give it another short name", asks: "text" },
            { path: `${object.path}/slug`, value: slug },
          ),
        ],
      });
    }
  },
};
