import { offerRepair } from "@/lib/core/fixes/offers";
import { urlFault } from "@/lib/core/format/urls";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quote } from "@/lib/core/rules/wording";

const at = "/objects/media/0/url";
const encodes = (url: string, encoded: string) => ({ set: { [at]: url }, at, fixed: { [at]: encoded } });

export const unencodedUrl: Rule = {
  id: "unencoded-url",
  level: "error",
  title: "Address with accents or spaces",
  help: "Graf.ly takes no accents or spaces in the address of a file, a related link or a social profile. The fix writes them as the codes that browsers use, so the address leads to the same place.",
  good: [
    { title: "Already encoded", set: { [at]: "https://example.org/elei%C3%A7%C3%B5es%202015.jpg?w=1&h=2" } },
    { title: "Capitals, a port and a numeric host", set: { [at]: "HTTP://192.0.2.1:8080/Quay.JPG" } },
    {
      title: "Accents in a link within the text",
      set: { "/content/body/0/html": '<a href="https://example.org/ação">Read</a>' },
    },
  ],
  bad: [
    {
      title: "Accents",
      ...encodes("https://example.org/eleições.jpg", "https://example.org/elei%C3%A7%C3%B5es.jpg"),
    },
    {
      title: "Partly encoded",
      ...encodes("https://example.org/a%20b c 100%.jpg", "https://example.org/a%20b%20c%20100%25.jpg"),
    },
    {
      title: "An accented host",
      ...encodes("https://público.example:443/a.jpg", "https://xn--pblico-pya.example:443/a.jpg"),
    },
    {
      title: "Spaces around it",
      ...encodes(" https://example.org/quay.jpg\n", "https://example.org/quay.jpg"),
    },
    {
      title: "A related link",
      set: { "/metadata/related/0": { type: "link", url: "https://example.org/a b" } },
      at: "/metadata/related/0/url",
    },
    {
      title: "A social link",
      set: { "/objects/authors/0/social": [{ type: "other", url: "https://example.org/joão" }] },
      at: "/objects/authors/0/social/0/url",
    },
  ],
  check({ urls }, report) {
    for (const entry of urls) {
      const { path, value } = entry;
      if (urlFault(value) !== "unencoded") continue;
      const found = /[^\s!-~]/.test(value) ? "accents or other special characters" : "spaces";
      // Encoding would make one address of two, or of an address and a tag.
      const safe = !/\S[\s,;]+https?:\/\/|[<>"]/i.test(value);
      report({
        path,
        sample: value,
        message: `${capital(fieldName(entry))} has ${found}: ${quote(value, value.search(/[^!-~]/))}. Graf.ly takes these only as codes. Rewrite the address; it will lead to the same place.`,
        fixes: [offerRepair("encode-url", "Rewrite the address", safe, entry)],
      });
    }
  },
};
