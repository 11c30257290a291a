import { offerRepair } from "@/lib/core/fixes/offers";
import { unescapeUrl } from "@/lib/core/format/urls";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quote } from "@/lib/core/rules/wording";

const at = "/objects/media/0/url";
const repairs = (query: string, repaired: string) => ({
  set: { [at]: `https://example.org/i?${query}` },
  at,
  fixed: { [at]: `https://example.org/i?${repaired}` },
});

export const escapedUrl: Rule = {
  id: "escaped-url",
  level: "warning",
  title: "Address with “&amp;” in place of “&”",
  help: "An address that was copied from a page’s code can have “&amp;” in place of “&”. It then asks for something else.",
  good: [
    { title: "Parameters named like entities", set: { [at]: "https://example.org/i?a=1&amp=2&copy=3" } },
  ],
  bad: [
    { title: "By its name", ...repairs("a=1&amp;b=2", "a=1&b=2") },
    { title: "By its number, twice", ...repairs("a=1&amp;#038;b=2", "a=1&b=2") },
  ],
  check({ urls }, report) {
    for (const entry of urls) {
      const { path, value } = entry;
      if (!value.includes("&") || unescapeUrl(value) === value) continue;
      report({
        path,
        sample: value,
        message: `${capital(fieldName(entry))} has “&amp;” in place of “&”: ${quote(value, value.indexOf("&"))}. It may lead to the wrong place. Write a plain “&”.`,
        fixes: [offerRepair("unescape-url", "Write a plain &", true, entry)],
      });
    }
  },
};
