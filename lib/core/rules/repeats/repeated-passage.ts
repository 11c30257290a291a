import { offerToAccept } from "@/lib/core/fixes/accept";
import { removeWords } from "@/lib/core/fixes/edit-words";
import { contrast, excerpt } from "@/lib/core/fixes/show-value";
import { plainText } from "@/lib/core/html/plain-text";
import type { FixOffer } from "@/lib/core/model/types";
import type { Example, Rule } from "@/lib/core/rules/rule";
import { hashOf } from "./fingerprint";
import { passagesOf, textBlocksOf, type Passage, type TextBlock } from "./passages";
import { cueOf } from "./thresholds";

const FOOTER = "Back to the front page.";
const LAST = "/content/body/2";
const paragraph = (html: string) => ({ type: "paragraph", html });
const repeating = (text: string): Example["policy"] => ({
  repeatedPassages: { [hashOf(text)]: cueOf(text) },
});

function offerToRemove({ path, html }: TextBlock, { text, fillsBlock }: Passage): FixOffer {
  const heading = { kind: "remove-passage", label: "Remove it", safe: false };
  const before = plainText(html);
  if (fillsBlock)
    return { ...heading, changes: [{ pointer: path, op: "remove" }], ...contrast(before, undefined) };
  const changes = [{ pointer: `${path}/html`, op: "remove-words", value: text }];
  return { ...heading, changes, ...contrast(before, plainText(removeWords(html, text))) };
}

export const repeatedPassage: Rule = {
  id: "repeated-passage",
  level: "warning",
  title: "Passage that many articles repeat",
  help: "The same paragraph, line or ending stands in many different articles. It may be part of the old page, such as a footer or a share link, or a notice that belongs there. Remove it from all of them, or keep it.",
  good: [
    { title: "Few articles have it", set: { [LAST]: paragraph(FOOTER) } },
    {
      title: "A subheading",
      set: { "/content/body/0/html": "<h2>What happens from here on</h2>" },
      policy: repeating("What happens from here on"),
    },
    {
      title: "The same words inside a sentence",
      set: { "/content/body/0/html": `The sign said: ${FOOTER} So we went.` },
      policy: repeating(FOOTER),
    },
  ],
  bad: [
    {
      title: "A block of its own",
      set: { [LAST]: paragraph(`<a href="https://example.org/">${FOOTER}</a>`) },
      policy: repeating(FOOTER),
      at: `${LAST}/html`,
      fixed: { [LAST]: null },
    },
    {
      title: "The end of the last paragraph",
      set: { [LAST]: paragraph(`Fares stay the same.<br><br><i>${FOOTER}</i>`) },
      policy: repeating(FOOTER),
      at: `${LAST}/html`,
      fixed: { [`${LAST}/html`]: "Fares stay the same." },
    },
  ],
  check({ document, policy: { repeatedPassages } }, report) {
    const cues = Object.values(repeatedPassages);
    if (cues.length === 0) return;
    const blocks = textBlocksOf(document);
    for (const [index, block] of blocks.entries()) {
      if (!cues.some((cue) => block.html.includes(cue))) continue;
      const found: Passage[] = [];
      for (const passage of passagesOf(blocks, index)) {
        const { text, start, end, closing } = passage;
        if (found.some((other) => other.text === text || (other.start < end && start < other.end))) continue;
        const key = String(hashOf(text));
        if (!Object.hasOwn(repeatedPassages, key)) continue;
        found.push(passage);
        const path = `${block.path}/html`;
        const quoted = `“${excerpt(text, 0, 80)}”`;
        report({
          path,
          sample: text,
          cause: { key, title: `Many articles repeat ${quoted}` },
          message: `The article ${closing ? "ends with" : "holds"} ${quoted}, and so do many others. It may be part of the old page, not of the story. Remove it or keep it.`,
          fixes: [offerToRemove(block, passage), offerToAccept("Keep it", path, excerpt(text))],
        });
      }
    }
  },
};
