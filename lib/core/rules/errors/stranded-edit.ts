import type { Rule } from "@/lib/core/rules/rule";

const path = "/content/body/0/html";

export const strandedEdit: Rule = {
  id: "stranded-edit",
  level: "error",
  title: "Edit that could not follow its text",
  help: "An editor corrected this article, and another export has different text in that place. The edit may have removed something that must not be published. So the article is blocked until a person has seen both versions.",
  good: [{ title: "Every edit found its text again", set: {} }],
  bad: [
    {
      title: "The export changed a paragraph that was edited",
      set: { [path]: "The harbour board voted, said a witness." },
      given: { identity: { strandedEdits: [{ path, actorName: "An editor" }] } },
      at: path,
    },
  ],
  checkSet({ identity }, report) {
    for (const { path, actorName } of identity.strandedEdits ?? []) {
      report({
        path: path ?? "/id",
        message: `${actorName} edited another revision of this text, and this export differs there. The edit may have removed something that must not be published. Compare both versions at the desk.`,
      });
    }
  },
};
