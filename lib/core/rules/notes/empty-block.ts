import { offerRemoval } from "@/lib/core/fixes/offers";
import type { Rule } from "@/lib/core/rules/rule";

const at = "/content/body/0/html";

export const emptyBlock: Rule = {
  id: "empty-block",
  level: "note",
  title: "Empty paragraph or quote",
  help: "A paragraph with nothing but spaces and line breaks was usually there for spacing. Settling the gap “Paragraphs with nothing to see” removes them all, and this note can remove one.",
  good: [{ title: "A single word", set: { [at]: "Ends." } }],
  bad: [
    { title: "No text", set: { [at]: "" }, at, also: ["leftover"], fixed: { "/content/body/0": null } },
    { title: "Spacing", set: { [at]: "&nbsp;<br />" }, at, also: ["leftover"] },
  ],
  check({ html }, report) {
    for (const { path, value, part } of html) {
      if (
        part.kind !== "block" ||
        part.foreign ||
        value.length > 200 ||
        !/^(?:\s|&nbsp;|<br\s*\/?>)*$/i.test(value)
      )
        continue;
      report({
        path,
        message: `This ${part.type} is empty, and would leave a hole in the page. It can be removed.`,
        fixes: [offerRemoval("Take it out of the article", { path: part.path, value })],
      });
    }
  },
};
