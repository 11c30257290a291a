import type { Finding, Resolution } from "@/lib/core/model/types";
import { conversionFor, lookUpGap } from "./gap-lookup";
import { noSuchTarget } from "./markup/rewriting";
import type { Settlement } from "./settlement/settlement";

/** Carries out "drop", "keep" or "map" on a gap that is a JSON value rather than markup. */
export function settleValue(settlement: Settlement, gap: Finding, resolution: Resolution): void {
  // An earlier resolution may have removed the part that held the value.
  if ((settlement.get(gap.path) ?? null) === null) return;
  if (resolution.action === "keep") {
    if (!settlement.mayKeep(gap)) return;
    const path = lookUpGap(gap.cause).definition?.keptPath?.(gap.path) ?? gap.path;
    settlement.keep(gap.cause, path, settlement.get(path) ?? null);
  }
  const to = resolution.action === "map" ? resolution.to : "";
  const convert = conversionFor(gap.cause, resolution)?.convert.value;
  const reason = convert ? convert(settlement, gap, to) : noSuchTarget(to);
  if (reason) settlement.fail(gap, reason);
}
