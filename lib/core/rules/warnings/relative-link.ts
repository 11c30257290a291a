import { offerResolving } from "@/lib/core/fixes/offers";
import { findRelativeLinks } from "@/lib/core/fixes/relative-links";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, listed, fieldName, quote } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";
const policy = { siteAddress: "https://old.example.org" };

export const relativeLink: Rule = {
  id: "relative-link",
  level: "warning",
  title: "Relative link",
  help: "A link or an embedded file without a host pointed into the legacy site, and would point into the new one, where that page may not be. The fix resolves it against the legacy site’s address.",
  good: [
    { title: "A footnote on the same page", set: { [at]: 'Fares<a href="#note-1">[1]</a>' } },
    {
      title: "E-mail, telephone and links that name their host",
      set: {
        [at]: '<a href="mailto:desk@example.org">Write</a>, <a href="tel:100">call</a>, <a href="//example.org">read</a>',
      },
    },
  ],
  bad: [
    {
      title: "A path",
      set: { [at]: "<a href='/2014/fares?a=1&amp;b=2'>Fares</a>" },
      policy,
      at,
      fixed: { [at]: '<a href="https://old.example.org/2014/fares?a=1&amp;b=2">Fares</a>' },
    },
    {
      title: "A host without http://",
      set: { [at]: '<a href="www.example.com">Port</a>' },
      policy,
      at,
      fixed: { [at]: '<a href="https://www.example.com/">Port</a>' },
    },
    {
      title: "Several in one paragraph",
      set: { [at]: '<a href="../a.html">One</a>, <a href=b.html>two</a>' },
      at,
    },
  ],
  check({ html, policy: { siteAddress } }, report) {
    for (const entry of html) {
      const links = findRelativeLinks(entry.inventory).map(({ value }) => value);
      if (links.length === 0) continue;
      // Anything but a path from the root was relative to a page, whose address is not known.
      const safe = links.every((link) => link.startsWith("/"));
      const [found, it] = links.length === 1 ? ["a relative address", "it"] : ["relative addresses", "them"];
      report({
        path: entry.path,
        sample: links[0],
        message: `${capital(fieldName(entry))} has ${found}: ${listed([...new Set(links)].map((link) => quote(link)))}. On the new site that may lead nowhere. Resolve ${it} against the legacy site’s address.`,
        fixes: [offerResolving("resolve-links", entry, siteAddress, safe)],
      });
    }
  },
};
