import { offerToAccept } from "@/lib/core/fixes/accept";
import { proseOf } from "@/lib/core/fixes/prose";
import { showValue } from "@/lib/core/fixes/show-value";
import { inventory } from "@/lib/core/html/inventory";
import { isCodeSample } from "@/lib/core/rules/code-samples";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quote } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";

/** A question mark that ends no question. */
const SUSPECT = /\?[?\p{L}]/u;
/** Words in a row, a long word, letters within a word, or an apostrophe. */
const LOST =
  /(?<![\p{L}\p{N}?!])\?{2,}[,.:;]? (?:\? )?\?{2,}|(?:^|[.,:;(“"] ?)\?{5,}|\p{L}\?{2,3}\p{Ll}|\p{L}\?(?:s|t|ll|re|ve)(?!\p{L})/u;
/** One of these may be a missing space. */
const WITHIN_WORD = /\p{L}\?\p{Ll}/gu;

function firstLoss(html: string): string | null {
  const words = proseOf(inventory(html)).flatMap(({ start, end }) => html.slice(start, end).split(/\s+/));
  const text = words.filter((word) => !/[/=]|\.[a-z]{2,4}\?/.test(word)).join(" ");
  const within = [...text.matchAll(WITHIN_WORD)];
  const at = LOST.exec(text)?.index ?? (within.length > 1 ? within[0]?.index : undefined);
  return at === undefined ? null : quote(text, at);
}

export const lostLetters: Rule = {
  id: "lost-letters",
  level: "warning",
  title: "Letters lost to question marks",
  help: "A database that cannot store a letter writes a question mark in its place. The letters are gone from this export, so only a person or a better export can restore them.",
  good: [
    { title: "Astonishment", set: { [at]: "What??? Really?? No way ????? Who?me?" } },
    { title: "Addresses", set: { [at]: "See example.org/a?b, index.php?s and fares.asp?day=1." } },
    { title: "Code", set: { [at]: "<code>colou?r and a??b</code>" } },
  ],
  bad: [
    { title: "Whole words", set: { [at]: "????? ??? ??????." }, at },
    { title: "Accents", set: { [at]: "As elei??es de domingo" }, at },
    { title: "Apostrophes", set: { [at]: "It?s late." }, at },
    { title: "A name", set: { "/objects/taxonomies/0/name": "???????" }, at: "/objects/taxonomies/0/name" },
  ],
  check(context, report) {
    for (const entry of context.texts) {
      const { path, value, field } = entry;
      if (!value.includes("?") || field.kind === "payload" || !SUSPECT.test(value)) continue;
      const loss = firstLoss(value);
      if (!loss || isCodeSample(entry, context.html)) continue;
      report({
        path,
        sample: value,
        message: `${capital(fieldName(entry))} has question marks where letters belong: ${loss}. The letters are not in the export. Type what belongs there, or have it exported again.`,
        fixes: [offerToAccept("The question marks are meant", path, showValue(value))],
      });
    }
  },
};
