import type { JsonObject } from "@/lib/core/format/json";
import { isWithin, valueAt } from "@/lib/core/format/pointer";
import { RULES } from "./rule-list";
import type { Survey } from "@/lib/core/rules/survey";
import type { Finding, FixOffer, Level } from "@/lib/core/model/types";

interface Settling {
  fixed: JsonObject;
  settled: Survey;
  originOf: (settledPath: string) => string;
}

export const isFault = ({ level }: { level: Level }): boolean => level === "error" || level === "warning";

const LASTING = new Set(RULES.filter((rule) => rule.outlastsResolutions).map(({ id }) => id));

const overlap = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a);
const same = (a: Finding, b: Finding): boolean => a.rule === b.rule && overlap(a.path, b.path);

/** Fixes are applied before resolutions. So a fix can be offered only for a value that no resolution has changed. */
function tracedBack({ fixes = [], ...finding }: Finding, { fixed, settled, originOf }: Settling): Finding {
  const holds = ({ changes }: FixOffer): boolean =>
    changes.every(({ pointer }) => valueAt(fixed, originOf(pointer)) === valueAt(settled.document, pointer));
  const offers = fixes.filter(holds).map((offer) => ({
    ...offer,
    changes: offer.changes.map((change) => ({ ...change, pointer: originOf(change.pointer) })),
  }));
  return { ...finding, path: originOf(finding.path), ...(offers.length > 0 && { fixes: offers }) };
}

/**
 * The findings that hold once gaps are settled. A resolution can cure a fault (a field mapped to the missing title,
 * a dropped block) and can make one (a field mapped to one of another type). `caused` is what settling itself reported.
 */
export function reconcile(
  before: Finding[],
  after: Finding[],
  caused: Finding[],
  settling: Settling,
): Finding[] {
  const traced = after.map((finding) => tracedBack(finding, settling));
  // Markup that moved into an infographic is no longer judged, but its links and accents are as they were.
  const embedded = settling.settled.payloads.map(({ path }) => settling.originOf(path));
  const remaining = before.filter(
    (finding) =>
      !isFault(finding) ||
      LASTING.has(finding.rule) ||
      traced.some((other) => same(finding, other)) ||
      (finding.level === "warning" && embedded.includes(finding.path)),
  );
  const explained = ({ level, path }: Finding): boolean =>
    level === "error" && caused.some((other) => other.level === "error" && overlap(path, other.path));
  const made: Finding[] = [];
  for (const finding of traced) {
    const said = (other: Finding): boolean => same(finding, other);
    if (!remaining.some(said) && !made.some(said) && !explained(finding)) made.push(finding);
  }
  return remaining.concat(made);
}
