import { INFOGRAPHIC, infographicDraft } from "@/lib/core/gaps/markup/medium-draft";
import { verbatim } from "@/lib/core/gaps/markup/write-element";
import type { Settlement } from "@/lib/core/gaps/settlement/settlement";
import type { Finding, TargetProfile } from "@/lib/core/model/types";
import type { Mapping } from "./gap-definition";

export const toInfographic: Mapping<"element"> = {
  target: INFOGRAPHIC,
  makesBlock: true,
  effect: "Its HTML goes unchanged into a new infographic, and the paragraph is split around it.",
  convert: {
    element: ({ element, rewriting }) => [
      { kind: "medium", draft: infographicDraft(verbatim(element, rewriting.html).html, element) },
    ],
  },
};

/** Replaces the value with one of the names that the target profile lists. */
export const toListedName = (namesIn: (profile: TargetProfile) => string[]): Mapping<"value"> => ({
  target: (profile) => namesIn(profile).map((to) => ({ to, label: `“${to}”` })),
  effect: "It takes the target’s name.",
  convert: {
    value(settlement, { path }, to) {
      if (!namesIn(settlement.policy.profile).includes(to))
        return `The target profile no longer has “${to}”. Choose another resolution.`;
      settlement.set(path, to);
    },
  },
});

export function removeValue(settlement: Settlement, { path }: Finding): undefined {
  settlement.set(path, undefined);
}
