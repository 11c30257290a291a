import { offerToAccept } from "@/lib/core/fixes/accept";
import { findEscapedMarkup } from "@/lib/core/fixes/escaped-markup";
import { offerRepair, recommended } from "@/lib/core/fixes/offers";
import { talksOfCode } from "@/lib/core/fixes/prose";
import { showValue } from "@/lib/core/fixes/show-value";
import { plainText } from "@/lib/core/html/plain-text";
import { isCodeSample } from "@/lib/core/rules/code-samples";
import type { Rule } from "@/lib/core/rules/rule";
import type { HtmlEntry } from "@/lib/core/rules/survey";
import { capital, fieldName, quoteWords } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";
const repairs = (text: string, repaired: string) => ({ set: { [at]: text }, at, fixed: { [at]: repaired } });

/** Verbs with which a sentence shows how markup is written. */
const INSTRUCTS =
  /(?:^|[.:!?] )(?:use|write|type|wrap|put|add|insert|paste|try|replace)\b|\b(?:write|type|wrap|element|attribute|code|instead of)\b/i;

const wordsOf = ({ value }: HtmlEntry): string => plainText(plainText(value));

export const escapedMarkup: Rule = {
  id: "escaped-markup",
  level: "warning",
  title: "Formatting codes that readers would see",
  help: "The export turned formatting into visible codes, such as <b> in place of bold type. In code samples and in text about code, they are shown on purpose.",
  good: [
    {
      title: "A tag that is mentioned",
      set: { [at]: "A &lt;b&gt; makes it bold, and &lt;br&gt; ends a line." },
    },
    { title: "A pair that is mentioned", set: { [at]: "&lt;p&gt; opens it and so ends with &lt;/p&gt;" } },
    { title: "An example", set: { [at]: "Write &lt;em&gt;ferry&lt;/em&gt; for stress." } },
    { title: "Code", set: { [at]: "<code>&lt;p&gt;Ahoy&lt;/p&gt;</code>" } },
    {
      title: "An example in a block of its own",
      set: { [at]: "Paste this HTML:", "/content/body/1/html": "&lt;b&gt;Ahoy&lt;/b&gt;" },
    },
    { title: "An address in brackets", set: { [at]: "From: Desk &lt;desk@example.org&gt;" } },
  ],
  bad: [
    {
      title: "A whole paragraph",
      ...repairs(
        "&lt;p&gt;Fish &amp;amp; &lt;b&gt;chips&lt;/b&gt;&lt;/p&gt;",
        "<p>Fish &amp; <b>chips</b></p>",
      ),
    },
    {
      title: "A link in a sentence",
      ...repairs(
        "See &lt;a href=&quot;https://example.org&quot;&gt;fares&lt;/a&gt;.",
        'See <a href="https://example.org">fares</a>.',
      ),
    },
    { title: "Paragraphs without their ends", ...repairs("&lt;p&gt;One.&lt;p&gt;Two.", "<p>One.<p>Two.") },
    { title: "A line break", ...repairs("Quay 2,&lt;br /&gt;Porto", "Quay 2,<br />Porto") },
  ],
  check(context, report) {
    const { html } = context;
    for (const [index, entry] of html.entries()) {
      const { path, value, part } = entry;
      const found = value.includes("&") ? findEscapedMarkup(value) : null;
      if (!found || isCodeSample(entry, html)) continue;
      if (!found.whole && (talksOfCode(wordsOf(entry)) || INSTRUCTS.test(wordsOf(entry)))) continue;
      const before = html[index - 1];
      const lead = before?.part.kind === "block" && !findEscapedMarkup(before.value) ? wordsOf(before) : "";
      if (talksOfCode(lead) || (lead.endsWith(":") && INSTRUCTS.test(lead))) continue;
      // In an article that has real markup and speaks of code, the tags may be meant to show.
      const isDoubtful =
        part.kind === "block" &&
        html.some(
          (other) =>
            other !== entry &&
            other.part.kind === "block" &&
            other.inventory.elements.length > 0 &&
            talksOfCode(wordsOf(other)),
        );
      const fix = offerRepair("unescape-markup", "Turn the codes into formatting", false, entry);
      report({
        path,
        sample: value,
        message: `${capital(fieldName(entry))} shows formatting codes: ${quoteWords(value, value.indexOf("&"))}. Readers would see them as they are. Turn them into formatting, unless they are an example.`,
        fixes: [
          isDoubtful ? fix : recommended(fix),
          offerToAccept("They are meant to show", path, showValue(value)),
        ],
      });
    }
  },
};
