import { offerToAccept } from "@/lib/core/fixes/accept";
import { excerpt } from "@/lib/core/fixes/show-value";
import { idOfKey } from "@/lib/core/format/keys";
import type { Rule } from "@/lib/core/rules/rule";

/** The rule's id, and the topic of the fact that it reads: the key of the first copy that is not excluded. */
export const SAME_STORY = "same-story";

export const sameStory: Rule = {
  id: SAME_STORY,
  level: "warning",
  title: "The same story under several ids",
  help: "Another article has the same text, in this batch or in another. Readers would find the story twice. Choose which copy to keep, or keep them all.",
  good: [{ title: "No other article has its text", set: {} }],
  bad: [
    {
      title: "An earlier article has the same text",
      set: {},
      given: { facts: { [SAME_STORY]: "article:ferry-draft" } },
      at: "/id",
    },
  ],
  checkSet({ identity }, report) {
    const first = identity.facts?.[SAME_STORY];
    if (typeof first !== "string") return;
    report({
      path: "/id",
      message: `The article “${excerpt(idOfKey(first), 0, 80)}” has the same text. Readers would find the story twice. Exclude one of the copies, or keep both.`,
      fixes: [offerToAccept("Keep every copy", "/id", "Each copy is sent")],
    });
  },
};
