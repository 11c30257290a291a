import { repairMojibake } from "@/lib/core/fixes/mojibake";
import { offerRepair } from "@/lib/core/fixes/offers";
import { excerpt } from "@/lib/core/fixes/show-value";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quoteWords } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";

export const replacementCharacter: Rule = {
  id: "replacement-character",
  level: "warning",
  title: "Lost character (�)",
  help: "The sign � stands where a character could not be read. The original is gone from this export, so only a person or a better export can restore it.",
  good: [{ title: "Accents and question marks", set: { [at]: "Eleições? Já?" } }],
  bad: [
    { title: "In a paragraph", set: { [at]: "As elei\uFFFD\uFFFDes" }, at },
    {
      title: "In a name",
      set: { "/objects/taxonomies/0/name": "Pol\uFFFDtica" },
      at: "/objects/taxonomies/0/name",
    },
  ],
  check({ oddTexts }, report) {
    for (const entry of oddTexts) {
      const at = entry.value.indexOf("\uFFFD");
      // Repairing mojibake restores a closing quotation mark that lost its last byte.
      if (at < 0 || !repairMojibake(entry.value).includes("\uFFFD")) continue;
      report({
        path: entry.path,
        sample: excerpt(entry.value, at),
        message: `${capital(fieldName(entry))} has lost a character: ${quoteWords(entry.value, at)}. Readers would see the sign �. Type what belongs there, or have it exported again.`,
        fixes: [offerRepair("strip-replacement", "Remove the sign", false, entry)],
      });
    }
  },
};
