import type { Resolution } from "@/lib/core/model/types";
import { describeResolution, isOffered, resolutionsFor } from "@/lib/core/gaps/resolutions-for";
import { RULES } from "@/lib/core/check/rule-list";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import type { Tx } from "@/lib/server/platform/db/client";
import { storable } from "@/lib/server/platform/db/storable";
import { Refusal } from "@/lib/server/platform/base/errors";

interface KnownGap {
  title: string;
  /** The resolution in words. Refuses one that the gap does not allow. */
  describe(resolution: Resolution): string;
}

/** A gap that some upload has shown, though no document need have it now. */
export async function findGap(tx: Tx, key: string): Promise<KnownGap> {
  const { profile, levels, resolutions: settled } = await readPolicy(tx);
  const cause = await tx.cause.findUnique({ where: { key: storable(key) } });
  const rule = RULES.find(({ id }) => id === cause?.rule);
  const isGap = rule && (rule.level === "gap" || levels[rule.id] === "gap" || Object.hasOwn(settled, key));
  if (!cause || cause.key !== key || !isGap) throw new Refusal("not_found", `There is no gap “${key}”.`);
  const resolutions = resolutionsFor(key, profile);
  return {
    title: cause.title,
    describe(resolution) {
      if (isOffered(resolutions, resolution)) return describeResolution(resolutions, resolution);
      const choices = resolutions.options.flatMap(({ action, targets }) =>
        action === "map" ? [`map to ${targets.map(({ to }) => to).join(" | ")}`] : [action],
      );
      throw new Refusal(
        "invalid",
        `“${cause.title}” cannot be settled that way. It allows: ${choices.join(", ")}.`,
      );
    },
  };
}
