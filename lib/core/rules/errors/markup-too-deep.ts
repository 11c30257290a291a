import { offerRepair } from "@/lib/core/fixes/offers";
import { LIMITS } from "@/lib/core/format/limits";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";
const nested = (depth: number): string => `${"<span>".repeat(depth)}Ahoy${"</span>".repeat(depth)}`;

export const markupTooDeep: Rule = {
  id: "markup-too-deep",
  level: "error",
  title: "Too many layers of formatting",
  help: `Text may have at most ${LIMITS.htmlDepth} layers of formatting. Past that the text is not checked, so it cannot be approved. The usual cause is formatting that is started again and again and never ended.`,
  good: [{ title: "A few tags within each other", set: { [at]: nested(5) } }],
  bad: [{ title: "Hundreds", set: { [at]: nested(LIMITS.htmlDepth + 1) }, at, fixed: { [at]: "Ahoy" } }],
  check({ html }, report) {
    for (const entry of html) {
      if (!entry.inventory.tooDeep) continue;
      report({
        path: entry.path,
        sample: entry.value,
        message: `${capital(fieldName(entry))} has more than ${LIMITS.htmlDepth} layers of formatting, so the rest of it was not checked. Keep only its words, or have the export corrected.`,
        fixes: [offerRepair("strip-tags", "Keep only the words", false, entry)],
      });
    }
  },
};
