import { PASS } from "@/lib/core/model/resolutions";
import type { GapDefinition } from "./gap-definition";

const TEXT = "/content/body/0/html";

const KINDS = {
  "link-target": {
    title: "Targets of footnotes and other links in the article",
    one: "an anchor that a link in the article points at",
  },
  "list-letters": {
    title: "Lists with letters or Roman numerals",
    one: "a list that counts with letters or Roman numerals",
  },
  "right-to-left": {
    title: "Text that runs from right to left",
    one: "text that is marked as running from right to left",
  },
};
const cause = (key: keyof typeof KINDS) => ({ key, title: KINDS[key].title });

export const neededAttribute: GapDefinition<"attribute"> = {
  id: "needed-attribute",
  title: "Attributes that readers need",
  help: "The target profile lacks these attributes, but the text is wrong without them: a footnote leads nowhere, or “see item b” points at a 2. They are harmless to send, so Galley recommends passing them through.",
  good: [
    {
      title: "A link to another page’s anchor",
      set: { [TEXT]: '<a href="https://example.org/#fares">Fares</a>' },
    },
  ],
  bad: [
    {
      title: "A footnote’s target",
      set: { [TEXT]: 'Fares rise.<a href="#note">1</a> <span id="note">From May.</span>' },
      at: TEXT,
      cause: "needed-attribute:link-target",
    },
    {
      title: "A list with letters",
      set: { [TEXT]: '<ol type="a"><li>Adults</li></ol>' },
      at: TEXT,
      cause: "needed-attribute:list-letters",
    },
  ],
  narrows: true,
  outlivesTag: true,
  find: {
    attribute({ name, value }, element, { article, policy }) {
      if (name === "id" || (name === "name" && element.name === "a"))
        return article.linksTo(value) ? cause("link-target") : undefined;
      if (!policy.profile.textTags.includes(element.name)) return;
      if (name === "type" && element.name === "ol" && /^[ai]$/i.test(value)) return cause("list-letters");
      return name === "dir" && value.toLowerCase() === "rtl" ? cause("right-to-left") : undefined;
    },
  },
  describe: ({ key }) =>
    `${KINDS[key as keyof typeof KINDS].one}. Graf.ly may not take the formatting that says so.`,
  mappings: () => [],
  drop: (key) => ({
    effect:
      key === "link-target"
        ? "The anchor is left out, so the links to it lead nowhere."
        : "The attribute is left out; its tag and text stay.",
    declares: key === "link-target" ? ["dead-link"] : [],
    convert: { attribute: () => ({ written: "" }) },
  }),
  recommend: () => PASS,
};
