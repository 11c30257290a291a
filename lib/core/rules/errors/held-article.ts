import type { Rule } from "@/lib/core/rules/rule";

const set = { "/content/kicker": "Transport" };
const CAUSE = "unknown-field:/content/kicker";

/** It has no check of its own: settling the gaps reports it. */
export const heldArticle: Rule = {
  id: "held-article",
  level: "error",
  title: "Held until Graf.ly supports a feature",
  help: "A developer chose to hold back the articles that have this feature. They cannot be approved until that choice is changed or the feature is edited out. Exclude them to sign the rest of the batch.",
  good: [
    {
      title: "An article without the held feature",
      set: {},
      policy: { resolutions: { [CAUSE]: { action: "hold" } } },
    },
  ],
  bad: [
    {
      title: "A held field",
      set,
      policy: { resolutions: { [CAUSE]: { action: "hold" } } },
      at: "/content/kicker",
      cause: `held-article:${CAUSE}`,
    },
  ],
};
