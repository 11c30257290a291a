import type { Finding, Resolution } from "@/lib/core/model/types";
import { asObject } from "@/lib/core/format/json";
import { mapField } from "./map-field";
import { mapType, withHtml } from "./map-type";
import { BODY, parentOf, type Settlement } from "./settlement";

/** Carries out "drop", "keep" or "map" on a gap that is a JSON value rather than markup. */
export function settleValue(settlement: Settlement, gap: Finding, resolution: Resolution): void {
  // An earlier resolution may have taken away what held it.
  if ((settlement.get(gap.path) ?? null) === null) return;
  if (resolution.action === "map") {
    const reason = map(settlement, gap, resolution.to);
    if (reason) settlement.fail(gap, reason);
    return;
  }
  const path = extentOf(gap);
  const value = settlement.get(path) ?? null;
  if (resolution.action === "keep") {
    if (!settlement.mayKeep(gap)) return;
    settlement.keep(gap.cause, path, value);
  }
  const { html } =
    gap.rule === "unknown-type" && parentOf(gap.path) === path && parentOf(path) === BODY
      ? withHtml(asObject(value))
      : {};
  if (typeof html === "string" && html.trim()) {
    settlement.set(path, { type: "paragraph", html });
    settlement.reshaped = true;
  } else settlement.set(path, undefined);
  // The medium stays, with its title and thumbnail, because other articles refer to it.
  if (gap.rule === "flash") settlement.set(`${parentOf(path)}/migrate`, false);
}

/** What goes when the gap goes: a typed part as a whole, and with a body medium its block. */
function extentOf({ rule, path }: Finding): string {
  return rule === "unknown-type" ? parentOf(path).replace(/^(\/content\/body\/\d+)\/media$/, "$1") : path;
}

function map(settlement: Settlement, { rule, path }: Finding, to: string): string | undefined {
  if (rule === "unknown-field") return mapField(settlement, path, to);
  if (rule === "unknown-type") return mapType(settlement, parentOf(path), to);
  const { tagTypes, systemTagContexts } = settlement.policy.profile;
  const known = rule === "tag-subtype" ? tagTypes : rule === "system-tag-context" ? systemTagContexts : [];
  if (!known.includes(to)) return `The target profile no longer has “${to}”. Choose another resolution.`;
  settlement.set(path, to);
}
