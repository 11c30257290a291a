import { findAddedBackslashes, stripBackslashes } from "@/lib/core/fixes/added-backslashes";
import { offerRepair, recommended } from "@/lib/core/fixes/offers";
import { excerpt } from "@/lib/core/fixes/show-value";
import { isCodeSample, mayBeExample } from "@/lib/core/rules/code-samples";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quoteWords } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";
const repairs = (text: string, repaired: string) => ({ set: { [at]: text }, at, fixed: { [at]: repaired } });
/** No example of code looks like this. */
const IN_A_WORD = /\p{L}\\+'(?:s|t|ll|re|ve)\b/u;

export const addedBackslashes: Rule = {
  id: "added-backslashes",
  level: "warning",
  title: "Backslashes added on export",
  help: "Some exporters put a backslash before quotation marks, and write a line end as \\n. Readers would see them. Backslashes in code, in text about code and in Windows paths are left alone.",
  good: [
    { title: "Windows paths", set: { [at]: String.raw`Open C:\new\Table, "D:\temp\" or 'E:\old\'.` } },
    { title: "A pattern", set: { [at]: String.raw`Search for \d+\.\s\w and ¯\_(ツ)_/¯.` } },
    { title: "Code", set: { [at]: String.raw`Run <code>echo "It\'s \"big\""</code>.` } },
    { title: "Text about escapes", set: { [at]: String.raw`Escape it as \"big\" in a string.` } },
  ],
  bad: [
    {
      title: "Before quotation marks",
      ...repairs(String.raw`It\'s the \"big\" one.`, `It's the "big" one.`),
    },
    {
      title: "Added twice, beside a path",
      ...repairs(String.raw`It\\\'s in C:\new.`, String.raw`It's in C:\new.`),
    },
    {
      title: "In a link",
      ...repairs(
        String.raw`<a href=\"https://example.org\">Fares</a>`,
        `<a href="https://example.org">Fares</a>`,
      ),
    },
    {
      title: "Encoded as JSON twice",
      ...repairs(String.raw`"Caf\u00e9 shut.\r\nBar open."`, "Café shut.\nBar open."),
    },
    {
      title: "In a name",
      set: { "/objects/authors/0/name": String.raw`O\'Connell Street desk` },
      at: "/objects/authors/0/name",
    },
  ],
  check({ texts, html }, report) {
    for (const entry of texts) {
      const { path, value, field } = entry;
      const at = field.kind === "payload" && !value.includes('=\\"') ? -1 : findAddedBackslashes(value);
      if (at < 0 || stripBackslashes(value) === value) continue;
      if (mayBeExample(entry, html) && (!IN_A_WORD.test(value) || isCodeSample(entry, html))) continue;
      report({
        path,
        sample: excerpt(value, at),
        message: `${capital(fieldName(entry))} has backslashes that an exporter added: ${quoteWords(value, at)}. Readers would see them. Remove them.`,
        fixes: [recommended(offerRepair("strip-backslashes", "Remove the backslashes", false, entry))],
      });
    }
  },
};
