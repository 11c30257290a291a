import { offerRemoval } from "@/lib/core/fixes/offers";
import type { Field } from "@/lib/core/format/fields";
import { isAbsent } from "@/lib/core/format/presence";
import type { Rule } from "@/lib/core/rules/rule";
import type { Part } from "@/lib/core/rules/survey";
import { capital, partName } from "@/lib/core/rules/wording";

/** The field that the link needs and does not have, as it is called in the format and in words. */
function lacking({ kind, type, foreign, shape, value }: Part): Field | undefined {
  if ((kind !== "related" && kind !== "social") || foreign) return undefined;
  const names = kind === "social" ? ["url", "type"] : type === null ? [] : [type === "link" ? "url" : "id"];
  return names
    .flatMap((name) => shape.fields.get(name) ?? [])
    .find((field) => value[field.name] === "" || isAbsent(field, value[field.name]));
}

export const incompleteLink: Rule = {
  id: "incomplete-link",
  level: "warning",
  title: "Related or social link that leads nowhere",
  help: "A related link or social link needs an address, a related article or picture an id, and a social link its type.",
  good: [
    {
      title: "A related link without a title",
      set: { "/metadata/related/0": { type: "link", url: "https://example.org/" } },
    },
  ],
  bad: [
    {
      title: "A related link without an address",
      set: { "/metadata/related/0": { type: "link", title: "Timetable" } },
      at: "/metadata/related/0/url",
      fixed: { "/metadata/related/0": null },
    },
    {
      title: "A related article without an id",
      set: { "/metadata/related/0": { type: "article" } },
      at: "/metadata/related/0/id",
    },
    {
      title: "A social link left empty",
      set: { "/objects/authors/0/social": [{ type: "twitter", url: "" }] },
      at: "/objects/authors/0/social/0/url",
    },
  ],
  check({ parts }, report) {
    for (const part of parts) {
      const field = lacking(part);
      if (!field) continue;
      report({
        path: `${part.path}/${field.name}`,
        sample: part.value,
        message: `${capital(partName(part))} has no ${field.label}, so readers could not follow it. Have the export corrected, or remove it.`,
        fixes: [offerRemoval("Remove the link", part)],
      });
    }
  },
};
