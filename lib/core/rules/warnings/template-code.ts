import { offerToAccept } from "@/lib/core/fixes/accept";
import { proseOf } from "@/lib/core/fixes/prose";
import { showValue } from "@/lib/core/fixes/show-value";
import { mayBeExample } from "@/lib/core/rules/code-samples";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quote } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";

/** The tags of Jekyll and Hugo. */
const TAG = /\{%-?\s*[a-z_]+\s[^{}]{0,500}%\}|\{\{(?:<|&lt;|%)\s*[a-z]|\{\{\s*(?:site|page)\.\w/;

export const templateCode: Rule = {
  id: "template-code",
  level: "warning",
  title: "Code of the legacy site in the text",
  help: "The legacy site ran this code and showed its result. Graf.ly would show the code itself.",
  good: [
    { title: "Braces", set: { [at]: "The set {1, 2} and {{citation needed}}" } },
    { title: "Code", set: { [at]: "<code>{% include map.html %}</code>" } },
  ],
  bad: [
    { title: "Jekyll", set: { [at]: "{% include map.html %}" }, at },
    { title: "Hugo", set: { [at]: "{{&lt; chart tides &gt;}}" }, at },
  ],
  check(context, report) {
    for (const entry of context.html) {
      const { path, value, inventory } = entry;
      if (!value.includes("{") || !TAG.test(value)) continue;
      const prose = proseOf(inventory)
        .map(({ start, end }) => value.slice(start, end))
        .join("");
      const at = prose.search(TAG);
      if (at < 0) continue;
      if (mayBeExample({ ...entry, value: prose.replace(new RegExp(TAG, "g"), "") }, context.html)) continue;
      report({
        path,
        sample: prose.slice(at),
        message: `${capital(fieldName(entry))} has code that the legacy site ran: ${quote(prose.slice(at))}. Readers would see the code in place of its result. Have the finished page exported, or edit the text.`,
        fixes: [offerToAccept("It is meant to show", path, showValue(value))],
      });
    }
  },
};
