import type { Resolution } from "@/lib/core/model/resolutions";
import { GAPS } from "./gap-list";
import type { AnyGap, Conversion, Mapping } from "./kinds/gap-definition";
import { sortClaimants } from "./markup/scan-markup";

const BY_ID = new Map(GAPS.map((gap) => [gap.id, gap]));

export const CLAIMANTS = sortClaimants(GAPS);

/** The definition behind a cause, unless its rule is not a gap's, and the rest of the cause. */
export function lookUpGap(cause: string): { definition: AnyGap | undefined; key: string } {
  const [id = "", ...rest] = cause.split(":");
  return { definition: BY_ID.get(id), key: rest.join(":") };
}

export function isInMarkup({ cause }: { cause: string }): boolean {
  const { definition, key } = lookUpGap(cause);
  return definition?.describe !== undefined && !definition.valueKeys?.includes(key);
}

export const dropOf = ({ drop }: AnyGap, key: string): Conversion =>
  typeof drop === "function" ? drop(key) : drop;

/** How to carry out "drop", "keep" or "map". There is none for a target that the gap does not have. */
export function conversionFor(cause: string, resolution: Resolution): Omit<Mapping, "target"> | undefined {
  const { definition, key } = lookUpGap(cause);
  if (resolution.action !== "map") return definition && dropOf(definition, key);
  const mappings = definition?.mappings(key) ?? [];
  return (
    mappings.find(({ target }) => typeof target !== "function" && target.to === resolution.to) ??
    mappings.find(({ target }) => typeof target === "function")
  );
}
