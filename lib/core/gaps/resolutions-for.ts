import { ACTION_IDS, ACTIONS, type MapTarget } from "@/lib/core/model/resolutions";
import type { Resolution, TargetProfile } from "@/lib/core/model/types";
import { dropOf, lookUpGap } from "./gap-lookup";
import { isOutsideBody } from "./markup/claims";

export interface ResolutionOption {
  action: Resolution["action"];
  label: string;
  /** What it does to the output, in a sentence or two. */
  effect: string;
  /** For `map`. */
  targets: MapTarget[];
}

export interface Resolutions {
  options: ResolutionOption[];
  recommended: Resolution;
}

const option = (action: Resolution["action"], effect: string): ResolutionOption => ({
  action,
  label: ACTIONS[action].label,
  effect,
  targets: [],
});

/** The resolutions that a gap allows, and the one that its definition recommends. */
export function resolutionsFor(cause: string, profile: TargetProfile): Resolutions {
  const { definition, key } = lookUpGap(cause);
  // An admin can raise any rule to the level of a gap, but only a gap's definition knows how to change the output.
  if (!definition) return { options: [option("pass", ACTIONS.pass.effect)], recommended: { action: "pass" } };

  const mappings = definition.mappings(key).filter(({ makesBlock }) => !makesBlock || !isOutsideBody(key));
  const targets = mappings.flatMap(({ target }) =>
    typeof target === "function" ? target(profile) : [target],
  );
  const options = ACTION_IDS.flatMap((action) => {
    if (action === "drop") return option(action, dropOf(definition, key).effect);
    if (action !== "map") return option(action, ACTIONS[action].effect);
    const [first, second] = targets;
    if (!first) return [];
    const effect = mappings.map((mapping) => mapping.effect).join(" ");
    return { action, label: second ? ACTIONS.map.label : mapLabel(first.label), effect, targets };
  });
  return {
    options,
    recommended: definition.recommend(
      key,
      targets.map(({ to }) => to),
    ),
  };
}

const mapLabel = (target: string): string => `${ACTIONS.map.label} to ${target}`;

export function isOffered({ options }: Resolutions, resolution: Resolution): boolean {
  const option = options.find(({ action }) => action === resolution.action);
  return resolution.action === "map"
    ? Boolean(option?.targets.some(({ to }) => to === resolution.to))
    : Boolean(option);
}

/** "Map it to an image block", "Drop it". */
export function describeResolution({ options }: Resolutions, resolution: Resolution): string {
  const option = options.find(({ action }) => action === resolution.action);
  if (resolution.action !== "map") return option?.label ?? resolution.action;
  return mapLabel(option?.targets.find(({ to }) => to === resolution.to)?.label ?? resolution.to);
}
