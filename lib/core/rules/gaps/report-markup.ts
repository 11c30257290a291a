import { scanMarkup, type MarkupGap } from "@/lib/core/features/scan-markup";
import { markupPlace } from "@/lib/core/features/markup-place";
import type { DocumentContext, Report } from "@/lib/core/rules/rule";
import type { HtmlEntry } from "@/lib/core/rules/survey";
import { capital, placeOf } from "@/lib/core/rules/wording";
import { SETTLE } from "./advice";
import { isInForeignPart } from "./foreign-part";

interface Found {
  entry: HtmlEntry;
  /** The first occurrence of the feature in this string. */
  gap: MarkupGap;
  count: number;
}

/** Six rules share one scan of each document. */
const scans = new WeakMap<DocumentContext["html"], Found[]>();

function scan({ html, policy }: DocumentContext): Found[] {
  const all: Found[] = [];
  for (const entry of html) {
    if (entry.inventory.elements.length === 0 && !entry.value.includes("[")) continue;
    const gaps = scanMarkup(entry.value, entry.inventory, markupPlace(entry.path), policy);
    if (gaps.length === 0 || isInForeignPart(entry.part)) continue;
    const byCause = new Map<string, Found>();
    for (const gap of gaps) {
      const found = byCause.get(gap.cause);
      if (!found) byCause.set(gap.cause, { entry, gap, count: 1 });
      else if (!gap.part) found.count++;
    }
    for (const found of byCause.values()) all.push(found);
  }
  scans.set(html, all);
  return all;
}

/**
 * Reports each of a rule's features once for each string that has it.
 * `describe` ends the sentence "The text holds…" and says why that matters.
 */
export function reportMarkup(
  rule: string,
  context: DocumentContext,
  report: Report,
  describe: (gap: MarkupGap) => string,
): void {
  for (const { entry, gap, count } of scans.get(context.html) ?? scan(context)) {
    const { feature, start, end } = gap;
    if (feature.rule !== rule) continue;
    const more = count > 1 ? ` It occurs ${count} times here.` : "";
    report({
      path: entry.path,
      message: `${capital(placeOf(entry))} holds ${describe(gap)}${more} ${SETTLE}`,
      sample: entry.value.slice(start, Math.min(end, start + 400)),
      feature: feature.key ? feature : undefined,
    });
  }
}
