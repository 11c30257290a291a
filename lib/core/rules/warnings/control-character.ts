import { areWindowsCharacters, CONTROL, repairControls } from "@/lib/core/fixes/control-characters";
import { repairMojibake } from "@/lib/core/fixes/mojibake";
import { offerRepair } from "@/lib/core/fixes/offers";
import { excerpt } from "@/lib/core/fixes/show-value";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quoteWords } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";
const repairs = (text: string, repaired: string) => ({ set: { [at]: text }, at, fixed: { [at]: repaired } });

export const controlCharacter: Rule = {
  id: "control-character",
  level: "warning",
  title: "Quotation marks and dashes that became invisible",
  help: "Text from Windows that was read in the wrong way has invisible characters in place of its quotation marks, dashes and euro signs. The fix puts them back.",
  good: [{ title: "The characters themselves", set: { [at]: "It’s “late” – €5, or &#147;free&#148;" } }],
  bad: [
    { title: "Punctuation", ...repairs("It\x92s \x93late\x94 \x96 \x805\x85", "It’s “late” – €5…") },
    { title: "A letter", ...repairs("Au c\x9cur du port", "Au cœur du port") },
    { title: "Only the low byte was kept", ...repairs("It\x19s \x1clate\x1d", "It’s “late”") },
  ],
  check({ oddTexts }, report) {
    for (const entry of oddTexts) {
      const { path, value } = entry;
      const at = value.search(CONTROL);
      if (at < 0) continue;
      const rest = repairMojibake(value);
      if (!CONTROL.test(rest)) continue;
      const safe = areWindowsCharacters(rest);
      const advice = safe
        ? "Repair it"
        : "The text may come from an old Mac or DOS program, so look before you repair it";
      report({
        path,
        cause: safe ? undefined : { key: "doubtful", title: "Invisible characters in place of letters" },
        sample: excerpt(value, at),
        message: `${capital(fieldName(entry))} has invisible characters where letters or punctuation belong. Readers would see boxes or nothing. ${advice}, to ${quoteWords(repairControls(value), at)}.`,
        fixes: [offerRepair("repair-controls", "Read them as Windows characters", safe, entry)],
      });
    }
  },
};
