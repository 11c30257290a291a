import { Replacement } from "@/lib/api/replacements";
import { planReplacement } from "@/lib/core/advice/plan-replacement";
import { applyChanges } from "@/lib/core/fixes/apply-changes";
import type { JsonObject } from "@/lib/core/format/json";
import type { Change } from "@/lib/core/model/types";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

/**
 * The changes that make a "find and replace" again in text that an export has reworded. It may have removed a name,
 * and no finding would tell of its loss. There are none if replacing twice would double the new text.
 */
export function redoReplacement(fixed: JsonObject, answer: string): Change[] {
  const replacement = parseStored(Replacement, answer);
  const { changes } = planReplacement(fixed, replacement.within, replacement);
  if (changes.length === 0) return [];
  const again = planReplacement(applyChanges(fixed, changes), replacement.within, replacement);
  return again.matches === 0 ? changes : [];
}
