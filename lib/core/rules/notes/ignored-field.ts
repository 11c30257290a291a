import { offerRemoval } from "@/lib/core/fixes/offers";
import type { Rule } from "@/lib/core/rules/rule";
import { blockNoun, capital, fieldName, typeName, withArticle } from "@/lib/core/rules/wording";

export const ignoredField: Rule = {
  id: "ignored-field",
  level: "note",
  title: "Something that Graf.ly will not show",
  help: "Some fields are read only on certain types: speakers’ names on a quote, an address on a related link. Elsewhere they may be present, but what they hold is not shown, and is not checked.",
  good: [
    {
      title: "Empty ones",
      set: { "/content/body/0/author_names": [], "/content/body/0/media": { type: "", id: "", width: 0 } },
    },
  ],
  bad: [
    {
      title: "A speaker on a paragraph",
      set: { "/content/body/0/author_names": ["A sailor"] },
      at: "/content/body/0/author_names",
    },
    {
      title: "A medium on a paragraph, even one that leads nowhere",
      set: { "/content/body/0/media": { type: "image", id: "gone" } },
      at: "/content/body/0/media",
    },
    {
      title: "An address on a gallery",
      set: { "/objects/media/1": { type: "gallery", id: "trip", images: ["quay"], url: "/galeria/à noite" } },
      at: "/objects/media/1/url",
    },
  ],
  check({ ignored }, report) {
    for (const entry of ignored) {
      const { path, value, field, part } = entry;
      const type = typeName(part.type ?? "");
      const owner = withArticle(
        part.kind === "block"
          ? blockNoun(type ?? "")
          : part.kind === "related"
            ? `related ${type} item`
            : type,
      );
      report({
        path,
        cause: {
          key: `${part.kind}:${part.type}:${field.name}`,
          title: `${capital(field.label)} ignored on ${owner}`,
        },
        sample: value,
        message: `Graf.ly ignores ${fieldName(entry)}, because that is ${owner}. If readers should see it, the type is wrong; otherwise nothing needs doing.`,
        fixes: [offerRemoval("Remove the field", entry)],
      });
    }
  },
};
