import { inventory, type MarkupProblem } from "@/lib/core/html/inventory";
import { editText, untilSettled, type TextEdit } from "./edit-text";
import { isHtmlTag } from "./html-tags";

const escapeBracket = ({ start }: MarkupProblem): TextEdit => ({ start, end: start + 1, text: "&lt;" });

/** A tag that was cut off is removed. Words after a real “less than” sign are text, and stay. */
function mendCutOff(html: string, problem: MarkupProblem): TextEdit {
  const tail = html.slice(problem.start);
  const [, name = "", rest = ""] = /^<\/?([a-z\d:]*)(.*)$/is.exec(tail) ?? [];
  const isStump =
    tail.startsWith("<!--") || rest.trim() === "" || (isHtmlTag(name) && /^\s+[\w-]+(=|\s*$)/.test(rest));
  return isStump ? { start: problem.start, end: html.length, text: "" } : escapeBracket(problem);
}

function balanceOnce(html: string): string {
  const { problems, elements } = inventory(html);
  // The text after a cut-off tag has not been parsed yet, so that tag is repaired first.
  const cut = problems.find(({ kind }) => kind === "cut-off");
  if (cut) return editText(html, [mendCutOff(html, cut)]);
  const ends = new Map(elements.map(({ start, innerEnd }) => [start, innerEnd]));
  // Backwards, so that inner elements are closed first.
  const edits = problems
    .toSorted((a, b) => b.start - a.start)
    .map((problem): TextEdit => {
      if (problem.kind === "stray") return { start: problem.start, end: problem.end, text: "" };
      if (!isHtmlTag(problem.name) && !/^[a-z]+[:-][a-z\d-]+$/.test(problem.name))
        return escapeBracket(problem);
      const at = ends.get(problem.start) ?? html.length;
      return { start: at, end: at, text: `</${problem.name}>` };
    });
  return editText(html, edits);
}

/**
 * Closes what is open and drops end tags that close nothing. No word that a reader saw is lost.
 * `reopened` holds the start tags of elements that began in an earlier block and go on in this one.
 */
export function balanceMarkup(html: string, reopened = ""): string {
  const continues = reopened !== "" && inventory(html).problems.some(({ kind }) => kind === "stray");
  if (!continues) return untilSettled(html, balanceOnce);
  const balanced = untilSettled(reopened + html, balanceOnce);
  // An element that ended right at the start of the block need not have been opened again.
  return untilSettled(balanced, (text) => text.replace(/^((?:<\w+>)*)<(\w+)>\s*<\/\2>/, "$1"));
}
