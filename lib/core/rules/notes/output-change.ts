import type { Rule } from "@/lib/core/rules/rule";

const at = "/content/body/0/html";

export const outputChange: Rule = {
  id: "output-change",
  level: "note",
  title: "Intended difference from the upload",
  help: "Galley compares what it will send with what was uploaded, as a reader would see the two. This note records a difference that a fix or a resolution said it would make. The sign-off gives the totals.",
  good: [{ title: "Nothing is changed", set: {} }],
  bad: [
    {
      title: "A picture in the text is dropped, as a developer chose",
      set: { [at]: 'The new boat. <img src="https://example.org/boat.jpg" width="600" height="400">' },
      policy: { resolutions: { "inline-image": { action: "drop" } } },
      at: "/content/body/0",
      cause: "output-change:picture-lost",
    },
  ],
  checkOutput: ({ declared }, report) => declared.forEach((observation) => report(observation)),
};
