import { markupIn, stripMarkup } from "@/lib/core/fixes/markup-in-text";
import { offerRepair } from "@/lib/core/fixes/offers";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quote } from "@/lib/core/rules/wording";

const at = "/objects/authors/0/name";
const CODES = { tags: "formatting codes", entities: "codes for characters" };

export const markupInPlainText: Rule = {
  id: "markup-in-plain-text",
  level: "warning",
  title: "Codes in a name or other plain text",
  help: "Names, roles, biographies and locations take no formatting. Graf.ly shows codes such as <b> or &amp; in them as they are written.",
  good: [
    { title: "Ampersands", set: { [at]: "AT&T, Q&A; P&O" } },
    {
      title: "Angle brackets that are no tags",
      set: { "/objects/authors/0/bio": "Write to <desk@example.org> if a < b and c > d. <Anonymous>" },
    },
  ],
  bad: [
    {
      title: "Tags",
      set: { [at]: "<b>City</b><br>desk" },
      at,
      cause: "markup-in-plain-text:tags",
      fixed: { [at]: "City desk" },
    },
    {
      title: "Entities",
      set: { [at]: "Arts &amp;amp; Caf&eacute;s" },
      at,
      cause: "markup-in-plain-text:entities",
      fixed: { [at]: "Arts & Cafés" },
    },
    {
      title: "A link in a credit",
      set: { "/objects/media/0/author_names": ['<a href="https://example.org">Agency</a>'] },
      at: "/objects/media/0/author_names/0",
    },
  ],
  check({ plain }, report) {
    for (const entry of plain) {
      // In an e-mail address, markup is one more way to be malformed.
      const found = entry.field.name === "email" ? null : markupIn(entry.value);
      if (found === null) continue;
      // Without their tags, struck-out and hidden words would read as plain fact.
      const keepsMeaning =
        stripMarkup(entry.value) !== "" &&
        !/<(?:s|strike|del)\b|\bhidden\b[^<>]*>|display:\s*none|line-through/i.test(entry.value);
      // Stripping a link loses its address.
      const safe = keepsMeaning && !/\b(href|src)\s*=/i.test(entry.value);
      report({
        path: entry.path,
        cause: { key: found, title: `${capital(CODES[found])} in a name or other plain text` },
        sample: entry.value,
        message: `${capital(fieldName(entry))} is plain text, but holds ${CODES[found]}: ${quote(entry.value, entry.value.search(/[<&]/))}. Readers would see them as they are written. Turn it into plain text.`,
        fixes: [
          {
            ...offerRepair("strip-markup", "Turn it into plain text", safe, entry),
            recommended: keepsMeaning,
          },
        ],
      });
    }
  },
};
