import type { Finding, Policy } from "@/lib/core/model/types";
import type { JsonObject } from "@/lib/core/format/json";
import { heldArticle } from "@/lib/core/rules/errors/held-article";
import { findGaps } from "./find-gaps";
import { conversionFor, isInMarkup } from "./gap-lookup";
import { Surroundings } from "./markup/surroundings";
import { settleMarkup, type Settling } from "./settle-markup";
import { settleValue } from "./settle-value";
import { objectAround, Settlement } from "./settlement/settlement";
import { settlingError } from "./settlement/settling-error";
import type { Kept } from "./settlement/splice-kept";

export interface Settled {
  /** The very object that was given, when no resolution changes it. `opaque_data` is untouched. */
  document: JsonObject;
  /** Errors for what is held or could not be settled, and gaps that a resolution brought to light. */
  findings: Finding[];
  /** From a path in `document` to the place in the fixed document that it came from. */
  originOf: (path: string) => string;
  /** For `spliceKept`. */
  kept: Kept[];
}

/** A mapped value may hold gaps, which may be mapped in turn; the format is not nested deeper than this. */
const ROUNDS = 6;

/** Applies the policy's resolutions to a document whose gaps are `gaps`. */
export function settleGaps(fixed: JsonObject, gaps: Finding[], policy: Policy): Settled {
  if (!gaps.some(({ cause }) => (policy.resolutions[cause]?.action ?? "pass") !== "pass")) {
    return { document: fixed, findings: [], originOf: (path) => path, kept: [] };
  }
  const settlement = new Settlement(fixed, policy);
  const { current, uncovered } = settleValues(settlement, gaps);
  const strings = new Map<string, Settling[]>();
  for (const settling of changing(current.filter(isInMarkup), policy)) {
    strings.set(settling.gap.path, [...(strings.get(settling.gap.path) ?? []), settling]);
  }
  const article = new Surroundings(settlement.document);
  for (const [path, settlings] of strings) settleMarkup(settlement, path, settlings, article);
  settlement.layOutBody();
  return {
    document: settlement.document,
    findings: [...uncovered, ...holds([...gaps, ...uncovered], policy), ...settlement.findings],
    originOf: (path) => settlement.originOf(path),
    kept: settlement.kept,
  };
}

function changing(gaps: Finding[], { resolutions }: Policy): Settling[] {
  return gaps.flatMap((gap) => {
    const resolution = resolutions[gap.cause];
    return !resolution || resolution.action === "pass" || resolution.action === "hold"
      ? []
      : [{ gap, resolution }];
  });
}

/** What spans several blocks is settled first, once for each cause, as it decides what in them is markup. */
function joinBlocks(settlement: Settlement, gaps: Finding[]): void {
  const byCause = new Map(gaps.map((gap) => [gap.cause, gap]));
  for (const { gap, resolution } of changing([...byCause.values()], settlement.policy))
    conversionFor(gap.cause, resolution)?.acrossBlocks?.(settlement, gap);
}

/** Fields and types come before markup, because they decide which strings are HTML, and under which profile. */
function settleValues(settlement: Settlement, gaps: Finding[]): { current: Finding[]; uncovered: Finding[] } {
  const { policy } = settlement;
  const identity = (gap: Finding): string => `${gap.cause} ${settlement.originOf(gap.path)}`;
  const seen = new Set(gaps.map(identity));
  const uncovered: Finding[] = [];
  let [current, fresh] = [gaps, gaps];
  for (let round = 0; round < ROUNDS; round++) {
    settlement.reshaped = false;
    if (round === 0) joinBlocks(settlement, gaps);
    // Innermost first, so that a field is kept or moved before the part that holds it is dropped.
    const values = fresh.filter((gap) => !isInMarkup(gap)).sort((a, b) => depthOf(b) - depthOf(a));
    for (const { gap, resolution } of changing(values, policy)) settleValue(settlement, gap, resolution);
    if (!settlement.reshaped) break;
    current = findGaps(settlement.document, policy);
    fresh = current.filter((gap) => !seen.has(identity(gap)));
    for (const gap of fresh) {
      const path = settlement.originOf(gap.path);
      seen.add(identity(gap));
      uncovered.push({ ...gap, path, pointer: path });
    }
  }
  return { current, uncovered };
}

const depthOf = ({ path }: Finding): number => path.split("/").length;

/** One error for each held gap of the article, and of each object, which passes it to the articles that use it. */
function holds(gaps: Finding[], { resolutions }: Policy): Finding[] {
  const first = new Map<string, Finding>();
  for (const gap of gaps) {
    const key = `${objectAround(gap.path)} ${gap.cause}`;
    if (resolutions[gap.cause]?.action === "hold" && !first.has(key)) first.set(key, gap);
  }
  return [...first.values()].flatMap((gap) => {
    const message = `This is held until Graf.ly supports “${gap.causeTitle}”. Exclude the article for now, edit the feature out, or ask a developer to settle the gap another way.`;
    return settlingError(heldArticle, gap, `Held: ${gap.causeTitle}`, message);
  });
}
