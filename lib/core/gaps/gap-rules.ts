import { failedMapping } from "@/lib/core/rules/errors/failed-mapping";
import { heldArticle } from "@/lib/core/rules/errors/held-article";
import type { Report, Rule } from "@/lib/core/rules/rule";
import { removedShortcode } from "@/lib/core/rules/warnings/removed-shortcode";
import { GAPS } from "./gap-list";
import type { AnyGap } from "./kinds/gap-definition";
import { reportMarkup } from "./report-markup";

const WHO_SETTLES = "A developer settles this once for all articles, on the gap board.";

function ruleOf({ id, title, help, good, bad, find, describe }: AnyGap): Rule {
  const check: Rule["check"] = (context, report) => {
    const reportGap: Report = (found) => report({ ...found, message: `${found.message} ${WHO_SETTLES}` });
    if (describe) reportMarkup(id, context, reportGap, describe);
    find.value?.(context, reportGap);
  };
  return { id, level: "gap", title, help, good, bad, check };
}

/** A rule for each gap, and the two errors and the warning that settling them can give. */
export const GAP_RULES: Rule[] = [...GAPS.map(ruleOf), heldArticle, failedMapping, removedShortcode];
