import { draftOf, INFOGRAPHIC } from "@/lib/core/gaps/markup/medium-draft";
import { medium } from "@/lib/core/gaps/markup/pieces";
import { verbatim } from "@/lib/core/gaps/markup/write-element";
import type { Settlement } from "@/lib/core/gaps/settlement/settlement";
import type { Finding, TargetProfile } from "@/lib/core/model/types";
import type { Mapping } from "./gap-definition";

export const toInfographic: Mapping<"element"> = {
  target: INFOGRAPHIC,
  makesBlock: true,
  effect: "Its HTML goes unchanged into a new infographic, and the paragraph is split around it.",
  declares: [],
  convert: {
    element: ({ element, rewriting }) => [
      medium(draftOf("infographic", { html: verbatim(element, rewriting.html).html }, element)),
    ],
  },
};

/** By target, what happens to a player. The gap board reads them out in this order. */
export const PLAYER_EFFECTS: Record<string, string> = {
  infographic:
    "An infographic holds the player that its host offers today. A video file becomes a video, and what has no player becomes a link.",
  video: "As a video, it is marked as external and has the address of its page on the host.",
  "as-link": "As a link, it shows its address and no longer plays in the article.",
};

/** Replaces the value with one of the names that the target profile lists. */
export const toListedName = (namesIn: (profile: TargetProfile) => string[]): Mapping<"value"> => ({
  target: (profile) => namesIn(profile).map((to) => ({ to, label: `“${to}”` })),
  effect: "It takes the target’s name.",
  declares: [],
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
