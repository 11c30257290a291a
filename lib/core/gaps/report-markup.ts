import { isInForeignPart } from "@/lib/core/rules/foreign-part";
import type { DocumentContext, Report } from "@/lib/core/rules/rule";
import type { HtmlEntry } from "@/lib/core/rules/survey";
import { capital, fieldName } from "@/lib/core/rules/wording";
import { CLAIMANTS } from "./gap-lookup";
import { markupContext, type MarkupGap } from "./markup/claims";
import { mayHaveTextGaps, scanMarkup } from "./markup/scan-markup";
import { Surroundings } from "./markup/surroundings";

interface Found {
  entry: HtmlEntry;
  /** The first occurrence of the cause in this string. */
  gap: MarkupGap;
  count: number;
}

/** The gaps in markup share one scan of each document. */
const scans = new WeakMap<DocumentContext["html"], Found[]>();

function scan({ html, policy, document }: DocumentContext): Found[] {
  const all: Found[] = [];
  const article = new Surroundings(document);
  for (const entry of html) {
    const { value, inventory, path } = entry;
    if (inventory.elements.length === 0 && !mayHaveTextGaps(value, CLAIMANTS)) continue;
    const gaps = scanMarkup(
      { html: value, inventory, context: markupContext(path), policy, article },
      CLAIMANTS,
    );
    if (gaps.length === 0 || isInForeignPart(entry.part)) continue;
    const byCause = new Map<string, Found>();
    for (const gap of gaps) {
      if (gap.role === "unreported") continue;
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
 * Reports each of a rule's causes once for each string that has it.
 * `describe` ends the sentence "The text holds…" and says why that matters.
 */
export function reportMarkup(
  rule: string,
  context: DocumentContext,
  report: Report,
  describe: (gap: MarkupGap) => string,
): void {
  for (const { entry, gap, count } of scans.get(context.html) ?? scan(context)) {
    const { claimant, key, title, start, end } = gap;
    if (claimant.id !== rule) continue;
    const more = count > 1 ? ` It occurs ${count} times here.` : "";
    report({
      path: entry.path,
      message: `${capital(fieldName(entry))} holds ${describe(gap)}${more}`,
      sample: entry.value.slice(start, Math.min(end, start + 400)),
      cause: key ? { key, title } : undefined,
    });
  }
}
