import { findDoubleEscapes } from "@/lib/core/fixes/double-escaping";
import { findEscapedMarkup } from "@/lib/core/fixes/escaped-markup";
import { offerRepair } from "@/lib/core/fixes/offers";
import { excerpt } from "@/lib/core/fixes/show-value";
import { isCodeSample, mayBeExample } from "@/lib/core/rules/code-samples";
import type { Span } from "@/lib/core/format/span";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quoteWords } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";

export const doubleEscaped: Rule = {
  id: "double-escaped",
  level: "warning",
  title: "Code shown in place of a character",
  help: "Readers would see a code such as “&eacute;” in place of “é”. Within code samples and text about code, that is taken to be meant.",
  good: [
    { title: "Ampersands", set: { [at]: "AT&amp;T, AT&T and R&amp;D; all three" } },
    {
      title: "An address with parameters",
      set: { [at]: '<a href="https://example.org/?a=1&amp;copy=2">Read</a>' },
    },
    { title: "Text about entities", set: { [at]: "The entity &amp;nbsp; is a space." } },
    { title: "An entity shown as code", set: { [at]: "Write <code>&amp;nbsp;</code> there." } },
  ],
  bad: [
    {
      title: "A named entity",
      set: { [at]: "Caf&amp;eacute; &amp; bar" },
      at,
      fixed: { [at]: "Caf&eacute; &amp; bar" },
    },
    {
      title: "A numbered one, escaped three times",
      set: { [at]: "It&amp;amp;#8217;s" },
      at,
      fixed: { [at]: "It&#8217;s" },
    },
    {
      title: "An ampersand",
      set: { "/content/title": "AT&amp;amp;T" },
      at: "/content/title",
      fixed: { "/content/title": "AT&amp;T" },
    },
  ],
  check({ html }, report) {
    for (const entry of html) {
      const { path, value, inventory } = entry;
      const escapes = findDoubleEscapes(value, inventory);
      const [first] = escapes;
      // Where the tags are escaped too, one repair takes off the whole layer.
      if (!first || findEscapedMarkup(value) || isCodeSample(entry, html)) continue;
      const standsAlone = ({ start, end }: Span): boolean =>
        !/[\p{L}\d]/u.test(value.charAt(start - 1) + value.charAt(end));
      if (escapes.every(standsAlone) && mayBeExample(entry, html)) continue;
      report({
        path,
        sample: excerpt(value, first.start),
        message: `${capital(fieldName(entry))} would show the code ${quoteWords(value.slice(first.start, first.end))} in place of a character. Put the character back.`,
        fixes: [offerRepair("unescape", "Put the characters back", true, entry)],
      });
    }
  },
};
