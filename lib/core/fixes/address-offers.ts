import type { Json } from "@/lib/core/format/json";
import type { FixOffer } from "@/lib/core/model/types";
import { offerChange, offerResolving } from "./offers";
import type { Bases } from "./resolve-address";

type Target = { path: string; value: Json };

/** `op` is `resolve-address` for a URL field, and `resolve-addresses` for HTML. */
export function offerToResolve(op: string, target: Target, bases: Bases, safe: boolean): FixOffer {
  const label = "Add the legacy site’s address";
  return offerChange({ kind: "resolve", label, safe, recommended: true }, target, { op, value: bases });
}

/** For paths that were relative to an unknown page. It is a guess, so it is never part of the advice. */
export function offerToResolveFromSite(op: string, target: Target, { site }: Bases): FixOffer {
  const label = "Assume that it starts at the site’s home page";
  return { ...offerResolving(`${op}-from-site`, target, site, false), label };
}
