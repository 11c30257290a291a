import type { Resolution } from "@/lib/api/findings";

const WORDS = { pass: "Passed through", drop: "Dropped", keep: "Kept as opaque data", hold: "Held back" };

export const resolutionWords = (resolution: Resolution): string =>
  resolution.action === "map" ? `Mapped to ${resolution.to}` : WORDS[resolution.action];
