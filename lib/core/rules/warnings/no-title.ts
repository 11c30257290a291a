import { offerValue } from "@/lib/core/fixes/offers";
import { asText, isJsonObject } from "@/lib/core/format/json";
import { plainText } from "@/lib/core/html/plain-text";
import type { Rule } from "@/lib/core/rules/rule";

const at = "/content/title";

export const noTitle: Rule = {
  id: "no-title",
  level: "warning",
  title: "No title",
  help: "An article without a title has nothing to show in lists, search results and links.",
  good: [{ title: "A stub needs none", set: { "/content": undefined, "/metadata": undefined } }],
  bad: [
    { title: "No title", set: { [at]: undefined }, at },
    { title: "An empty title", set: { [at]: "" }, at },
    {
      title: "Only tags and spaces",
      set: { [at]: "<b>&nbsp;</b> ", "/content/alternate_title": "Ferry is back" },
      at,
      fixed: { [at]: "Ferry is back" },
    },
  ],
  check({ document: { content } }, report) {
    if (!isJsonObject(content)) return;
    const title = content.title ?? "";
    if (typeof title !== "string" || /^\p{L}/u.test(title) || plainText(title) !== "") return;
    const alternate = asText(content.alternate_title);
    const heading = { kind: "use-alternate", label: "Use the alternate title", safe: false };
    report({
      path: at,
      message: `The article has ${typeof content.title === "string" ? "an empty" : "no"} title, so it would be a blank line in lists and search results. Write one, or exclude the article.`,
      fixes: plainText(alternate) ? [offerValue(heading, { path: at, value: title }, alternate)] : [],
    });
  },
};
