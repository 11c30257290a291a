import { offerRepair } from "@/lib/core/fixes/offers";
import { excerpt } from "@/lib/core/fixes/show-value";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quoteWords } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";

export const forbiddenCharacter: Rule = {
  id: "forbidden-character",
  level: "error",
  title: "Character that cannot be stored",
  help: "An empty character (NUL), or half of a character such as an emoji that was cut in two, is not text. Databases refuse them. The fix removes them and nothing else.",
  good: [
    { title: "A whole emoji", set: { [at]: "All aboard 🚢" } },
    {
      title: "In the opaque data or an id",
      set: { "/opaque_data": { raw: "\u0000\ud83d" }, "/legacy_id": "a\u0000" },
    },
  ],
  bad: [
    { title: "A NUL", set: { [at]: "All\u0000 aboard" }, at, fixed: { [at]: "All aboard" } },
    {
      title: "Half an emoji",
      set: { "/content/title": "All aboard 🚢\ud83d" },
      at: "/content/title",
      fixed: { "/content/title": "All aboard 🚢" },
    },
    {
      title: "In a name",
      set: { "/objects/authors/0/name": "City desk\u0000" },
      at: "/objects/authors/0/name",
    },
  ],
  check({ oddTexts }, report) {
    for (const entry of oddTexts) {
      const { path, value } = entry;
      if (!value.includes("\0") && value.isWellFormed()) continue;
      const at = value.search(/[\0\p{Surrogate}]/u);
      report({
        path,
        sample: excerpt(value, at),
        message: `${capital(fieldName(entry))} holds ${value[at] === "\0" ? "an empty character (NUL)" : "half of a character, such as a cut emoji"}: ${quoteWords(value, at)}. It cannot be stored, so Graf.ly could refuse the article. Remove it; no reader ever saw it.`,
        fixes: [offerRepair("strip-forbidden", "Remove the character", true, entry)],
      });
    }
  },
};
