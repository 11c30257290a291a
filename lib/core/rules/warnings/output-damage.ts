import type { Rule } from "@/lib/core/rules/rule";

const at = "/content/body/0/html";
const set = { [at]: "The fare is <s>nine</s> five euros." };

export const outputDamage: Rule = {
  id: "output-damage",
  level: "warning",
  title: "Unexplained difference from the upload",
  help: "Galley compares what it will send with what was uploaded, as a reader would see the two: words, links, pictures, players, captions, struck-out and hidden text, empty paragraphs and dead links. No fix or settled gap said that it would make this difference, so a person must look.",
  good: [
    {
      title: "Another tag with the same look",
      set,
      given: { sent: { [at]: "The fare is <del>nine</del> five euros." } },
    },
  ],
  bad: [
    {
      title: "An old price is no longer struck out",
      set,
      given: { sent: { [at]: "The fare is nine five euros." } },
      at: "/content/body/0",
      cause: "output-damage:strike-lost",
    },
  ],
  checkOutput: ({ undeclared }, report) => undeclared.forEach((observation) => report(observation)),
};
