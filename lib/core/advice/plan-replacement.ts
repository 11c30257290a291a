import { SHOWN, wordsOf } from "@/lib/core/fixes/edit-words";
import { replaced, type Reach, type Replacement } from "@/lib/core/fixes/replacement";
import type { JsonObject } from "@/lib/core/format/json";
import type { Change } from "@/lib/core/model/types";
import type { Entry, Survey } from "@/lib/core/rules/survey";
import { surveyDocument } from "@/lib/core/rules/survey-document";

export type Within = "text" | "addresses";

/** Plain fields that are read by programs, not by readers. */
const NOT_PROSE = /\/(slug|css_class|subtype|email)$/;

function valuesIn({ html, plain, urls, payloads }: Survey, within: Within): [Entry<string>, Reach][] {
  const each = (entries: Entry<string>[], reach: Reach) =>
    entries.map((entry): [Entry<string>, Reach] => [entry, reach]);
  if (within === "addresses") return [...each([...html, ...payloads], "addresses"), ...each(urls, "whole")];
  const prose = plain.filter(({ path }) => !NOT_PROSE.test(path));
  return [...each([...html, ...payloads], "words"), ...each(prose, "whole")];
}

function showsNothing(html: string): boolean {
  const { text, inventory } = wordsOf(html);
  return text.trim() === "" && !inventory.elements.some(({ name }) => SHOWN.has(name) || name === "a");
}

/** The changes that a replacement makes in one fixed document. Ids and `opaque_data` are never touched. */
export function planReplacement(
  fixed: JsonObject,
  within: Within,
  { find, replace, pattern, matchCase }: Replacement,
): { changes: Change[]; matches: number } {
  const replacement = { find, replace, pattern, matchCase };
  const plan = { changes: [] as Change[], matches: 0 };
  for (const [{ path, value, part }, reach] of valuesIn(
    surveyDocument(fixed, () => false),
    within,
  )) {
    const { text, matches } = replaced(value, reach, replacement);
    if (matches === 0) continue;
    plan.matches += matches;
    const emptiesBlock = reach === "words" && part.kind === "block" && showsNothing(text);
    plan.changes.push(
      emptiesBlock
        ? { pointer: part.path, op: "remove" }
        : { pointer: path, op: "replace", value: { ...replacement, reach } },
    );
  }
  return plan;
}
