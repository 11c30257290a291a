import type { Resolution, TargetProfile } from "@/lib/core/model/types";
import { splitCause } from "@/lib/core/features/feature";
import { mapTargets, type MapTarget } from "./map-targets";
import { ELEMENT_KINDS } from "@/lib/core/features/element-kinds";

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

const DROPS: Record<string, string> = {
  "unknown-field": "The field and its value are left out.",
  "unknown-type":
    "It is left out, and so is every reference to it. A block that has text becomes a paragraph.",
  "inline-image": "The image is left out; the text around it stays.",
  table: "The tags are left out; the cells’ text stays, one line to a row.",
  embed: "It is left out, code and all. Any text that readers saw inside it stays.",
  flash: "The Flash file is left out. A medium keeps its title and thumbnail.",
  "markup-element": "The tags are left out; any text that readers saw between them stays.",
  "markup-attribute": "The attribute is left out; its tag and text stay.",
  shortcode: "The bracketed markers are left out; any text between them stays.",
  "extra-genre": "The article keeps its first genre, and the others are left out.",
  "tag-subtype": "The tag is sent without a subtype.",
  "system-tag-context": "The system tag is sent without that context.",
};

/** Attributes that only style. The others carry meaning, such as the anchors that footnotes jump to. */
const DECORATION = ["style", "class", "data", "other"];

/** The resolutions that a gap allows, and the one that loses least of what matters. */
export function resolutionsFor(cause: string, profile: TargetProfile): Resolutions {
  const { rule } = splitCause(cause);
  const { targets, effect, best } = mapTargets(cause, profile);
  const option = (action: Resolution["action"], label: string, text: string): ResolutionOption => ({
    action,
    label,
    effect: text,
    targets: action === "map" ? targets : [],
  });
  const options = [
    option("map", targets.length === 1 ? `Map it to ${targets[0]?.label}` : "Map it", effect),
    option(
      "keep",
      "Keep it in opaque_data",
      "It is taken out as if dropped, and the original is saved in the document’s opaque_data for a front end to use.",
    ),
    option("drop", "Drop it", DROPS[rule] ?? ""),
    option("pass", "Pass it through", "It is sent as it is. Graf.ly may ignore or refuse it."),
    option(
      "hold",
      "Hold the articles",
      "They are blocked until Graf.ly supports the feature and this is changed.",
    ),
  ];
  // An admin can raise any rule to the level of a gap, but only the gap rules know how to change the output.
  if (!Object.hasOwn(DROPS, rule))
    return { options: options.filter(({ action }) => action === "pass"), recommended: { action: "pass" } };
  const mapped = best !== undefined && !/^(flash|embed:script)/.test(cause);
  return {
    options: targets.length > 0 ? options : options.slice(1),
    recommended: mapped ? { action: "map", to: best } : { action: adviceFor(cause) },
  };
}

function adviceFor(cause: string): "drop" | "keep" {
  const { rule, key } = splitCause(cause);
  if (rule === "markup-attribute") return DECORATION.includes(key) ? "drop" : "keep";
  if (rule !== "markup-element") return "keep";
  return key === "unknown" ? "keep" : (ELEMENT_KINDS.get(key)?.advice ?? "drop");
}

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
  return `Map it to ${option?.targets.find(({ to }) => to === resolution.to)?.label ?? resolution.to}`;
}
