import { offerQuestion } from "@/lib/core/fixes/offers";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, partName, typeName } from "@/lib/core/rules/wording";

const at = "/objects/taxonomies/0/name";

export const noName: Rule = {
  id: "no-name",
  level: "warning",
  title: "Author, category or tag without a name",
  help: "Readers would see an empty byline or label, and Graf.ly would make a page with no heading.",
  good: [{ title: "A medium needs no title", set: { "/objects/media/0/title": undefined } }],
  bad: [
    { title: "A category", set: { [at]: undefined }, at, cause: "no-name:category" },
    { title: "An author", set: { "/objects/authors/0/name": " " }, at: "/objects/authors/0/name" },
  ],
  check({ parts }, report) {
    for (const part of parts) {
      const { kind, type, foreign, path, value } = part;
      if ((kind !== "author" && kind !== "taxonomy") || foreign) continue;
      const name = value.name ?? "";
      if (typeof name !== "string" || name.trim() !== "" || !value.id) continue;
      const target = { path: `${path}/name`, value: value.name };
      report({
        path: target.path,
        cause: { key: type ?? kind, title: `${capital(typeName(type ?? kind))} without a name` },
        sample: value,
        message: `${capital(partName({ ...part, value: { id: value.id } }))} has no name, so readers would see an empty ${kind === "author" ? "byline" : "label"}. Give it one, or have the export corrected.`,
        fixes: [offerQuestion({ kind: "replace", label: "Give it a name", asks: "text" }, target)],
      });
    }
  },
};
