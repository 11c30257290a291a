import type { Change, FixOffer } from "@/lib/core/model/types";
import type { Json } from "@/lib/core/format/json";
import { operate } from "./operations";
import { contrast, showValue } from "./show-value";

interface Target {
  path: string;
  value: Json | undefined;
}

type Heading = Pick<FixOffer, "kind" | "label" | "safe" | "recommended">;

/** One change to one value, with its before and after worked out. */
export function offerChange(
  heading: Heading,
  { path, value }: Target,
  change: Omit<Change, "pointer">,
): FixOffer {
  const placed = { pointer: path, ...change };
  const { before, after } = contrast(value, operate(value, placed));
  return { changes: [placed], before, after, ...heading };
}

/** Runs the named repair, which is also the offer's kind. */
export function offerRepair(op: string, label: string, safe: boolean, target: Target): FixOffer {
  return offerChange({ kind: op, label, safe }, target, { op });
}

export function offerRemoval(label: string, target: Target, safe = false): FixOffer {
  return offerChange({ kind: "remove", label, safe }, target, { op: "remove" });
}

export function offerValue(heading: Heading, target: Target, value: Json): FixOffer {
  return offerChange(heading, target, { op: "set", value });
}

/** Makes an offer part of Galley's advice. */
export const recommended = (offer: FixOffer): FixOffer => ({ ...offer, recommended: true });

/** A change that waits for a person's answer. */
export function offerQuestion(
  heading: Pick<FixOffer, "kind" | "label" | "asks">,
  { path, value }: Target,
  op = "set",
): FixOffer {
  return { safe: false, changes: [{ pointer: path, op }], before: showValue(value), ...heading };
}

/** Resolves against the legacy site's address, and asks for that address when it is not known. */
export function offerResolving(
  op: string,
  target: Target,
  siteAddress: string | null,
  safe: boolean,
): FixOffer {
  const heading = { kind: "resolve", label: "Add the legacy site’s address" };
  return siteAddress === null
    ? offerQuestion({ asks: "site-address", ...heading }, target, op)
    : offerChange({ safe, ...heading }, target, { op, value: siteAddress });
}
