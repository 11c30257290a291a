import type { DeskFinding } from "@/lib/api/desk";
import { Level } from "@/lib/api/findings";

export type ListedFinding = DeskFinding & { id: string };

/** All the places in an article that have one cause. */
export type Card = [ListedFinding, ...ListedFinding[]];

/** The parts of the list that start out closed. */
export type Fold = "gaps" | "quiet";

/**
 * One card for each cause, the most serious first. Notes and settled gaps are `quiet`. Open gaps have a fold of their
 * own for someone who cannot settle them.
 */
export function sortFindings(findings: DeskFinding[], maySettle: boolean): Record<"main" | Fold, Card[]> {
  const counts = new Map<string, number>();
  const cards = new Map<string, Card>();
  for (const finding of findings) {
    // The id comes from the cause and path, not the index, so that the selection stays on its finding when another
    // is fixed.
    const name = `${finding.cause} ${finding.pointer}`;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    const listed = { ...finding, id: `${name} ${counts.get(name)}` };
    const key = cardKey(finding);
    if (!cards.get(key)?.push(listed)) cards.set(key, [listed]);
  }
  const sorted: Record<"main" | Fold, Card[]> = { main: [], gaps: [], quiet: [] };
  const rank = ([{ level }]: Card): number => Level.options.indexOf(level);
  for (const card of [...cards.values()].sort((a, b) => rank(a) - rank(b))) {
    const [{ level, settled }] = card;
    if (level === "note" || (level !== "error" && settled)) sorted.quiet.push(card);
    else sorted[level === "gap" && !maySettle ? "gaps" : "main"].push(card);
  }
  return sorted;
}

/** A gap in a shared picture is only a note where another document defines it, so a cause can have two levels. */
export const cardKey = ({ level, cause }: DeskFinding): string => `${level} ${cause}`;
