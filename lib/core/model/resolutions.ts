/** The five ways to settle a gap, in the order in which they are offered. */
export const ACTIONS = {
  map: { label: "Map it", done: "Mapped" },
  keep: {
    label: "Keep it as hidden data",
    done: "Kept as hidden data",
    effect:
      "Readers no longer see it. The original goes to Graf.ly with the article as hidden data, which the new site’s developers can use.",
  },
  drop: { label: "Drop it", done: "Dropped" },
  pass: {
    label: "Pass it through",
    done: "Passed through",
    effect: "It is sent as it is. Graf.ly may ignore or refuse it.",
  },
  hold: {
    label: "Hold the articles",
    done: "Held back",
    effect: "They are blocked until Graf.ly supports the feature and this is changed.",
  },
} as const;

export type Action = keyof typeof ACTIONS;
export const ACTION_IDS = Object.keys(ACTIONS) as Action[];

export type Resolution =
  | { action: Exclude<Action, "map"> }
  /** `to` is the id of one of the gap's targets. */
  | { action: "map"; to: string };

/** Something that a gap can be mapped to. */
export interface MapTarget {
  /** Its id. Resolutions store it, so it must never change. */
  to: string;
  /** Ends "Map it to…". */
  label: string;
}

export const DROP: Resolution = { action: "drop" };
export const PASS: Resolution = { action: "pass" };
export const HOLD: Resolution = { action: "hold" };
export const KEEP: Resolution = { action: "keep" };
export const mapTo = (to: string): Resolution => ({ action: "map", to });
