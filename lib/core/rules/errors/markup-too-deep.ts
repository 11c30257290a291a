import { offerRepair } from "@/lib/core/fixes/offers";
import { LIMITS } from "@/lib/core/format/limits";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";
const nested = (depth: number): string => `${"<span>".repeat(depth)}Ahoy${"</span>".repeat(depth)}`;

export const markupTooDeep: Rule = {
  id: "markup-too-deep",
  level: "error",
  title: "Markup nested too deeply",
  help: `Tags may lie at most ${LIMITS.htmlDepth} deep. Past that the text is not checked, so it cannot be approved. The usual cause is a tag that is opened again and again and never closed.`,
  good: [{ title: "A few tags within each other", set: { [at]: nested(5) } }],
  bad: [{ title: "Hundreds", set: { [at]: nested(LIMITS.htmlDepth + 1) }, at, fixed: { [at]: "Ahoy" } }],
  check({ html }, report) {
    for (const entry of html) {
      if (!entry.inventory.tooDeep) continue;
      report({
        path: entry.path,
        sample: entry.value,
        message: `${capital(fieldName(entry))} has tags nested more than ${LIMITS.htmlDepth} deep, which is past the limit, so the rest of it was not checked. Keep only its words, or have the export corrected.`,
        fixes: [offerRepair("strip-tags", "Keep only the words", false, entry)],
      });
    }
  },
};
