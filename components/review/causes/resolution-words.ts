import { ACTIONS, type Resolution } from "@/lib/core/model/resolutions";

export const resolutionWords = (resolution: Resolution): string =>
  resolution.action === "map" ? `${ACTIONS.map.done} to ${resolution.to}` : ACTIONS[resolution.action].done;
