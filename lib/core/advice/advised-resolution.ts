import { lookUpGap } from "@/lib/core/gaps/gap-lookup";
import { resolutionsFor } from "@/lib/core/gaps/resolutions-for";
import type { Finding, Policy, Resolution } from "@/lib/core/model/types";

/** The resolution that Galley recommends for an open gap. A rule that an admin raised to a gap has none. */
export function advisedResolution(
  { cause, level }: Pick<Finding, "cause" | "level">,
  { resolutions, profile }: Policy,
): Resolution | undefined {
  if (level !== "gap" || Object.hasOwn(resolutions, cause) || !lookUpGap(cause).definition) return undefined;
  return resolutionsFor(cause, profile).recommended;
}
