import { findAddedBackslashes } from "@/lib/core/fixes/added-backslashes";
import { offerToResolve, offerToResolveFromSite } from "@/lib/core/fixes/address-offers";
import { offerResolving } from "@/lib/core/fixes/offers";
import { basesOf, REFUSALS, type AddressRefusal, type Bases } from "@/lib/core/fixes/resolve-address";
import { climbs, findUnfinishedAddresses, resolveAttribute } from "@/lib/core/fixes/resolve-addresses";
import type { HtmlAttribute } from "@/lib/core/html/inventory";
import { isCodeSample } from "@/lib/core/rules/code-samples";
import type { Observation, Rule } from "@/lib/core/rules/rule";
import type { HtmlEntry } from "@/lib/core/rules/survey";
import { capital, fieldName, listed, quote } from "@/lib/core/rules/wording";

const OP = "resolve-addresses";
const ORDER: AddressRefusal[] = ["needs-site", "needs-page", "no-address", "not-web"];
const at = "/content/body/0/html";
const policy = { siteAddress: "https://old.example.org" };
const withPages = { ...policy, originalUrlPattern: "https://old.example.org/news/2015/{legacy_id}.html" };
const link = (address: string): string => `<a href="${address}">Fares</a>`;
const resolves = (address: string, url: string) => ({
  set: { [at]: link(address) },
  at,
  fixed: { [at]: link(url) },
});

/** One finding for a text: what can be resolved comes first, and the rest shows once that is done. */
function observe(entry: HtmlEntry, attributes: HtmlAttribute[], bases: Bases): Omit<Observation, "path"> {
  const refusals = attributes.map((attribute) => resolveAttribute(attribute, bases).refused);
  const refusal = refusals.includes(undefined) ? undefined : ORDER.find((each) => refusals.includes(each));
  const links = [
    ...new Set(attributes.filter((_, index) => refusals[index] === refusal).map(({ value }) => value)),
  ];
  const [sample = ""] = links;
  const [owner, quoted] = [capital(fieldName(entry)), listed(links.map((each) => quote(each)))];
  if (refusal === undefined || refusal === "needs-site") {
    const [found, it] =
      links.length === 1 ? ["a link that names no site", "it"] : ["links that name no site", "them"];
    return {
      sample,
      message: `${owner} has ${found}: ${quoted}. On the new site that may lead nowhere. Complete ${it} with the legacy site’s address.`,
      fixes: [refusal ? offerResolving(OP, entry, null, false) : offerToResolve(OP, entry, bases, true)],
    };
  }
  const needsPage = refusal === "needs-page";
  return {
    cause: {
      key: refusal,
      title: needsPage
        ? "Link in the text that depends on an unknown page"
        : "Link to something that is no address",
    },
    sample,
    message: `${owner} refers to ${quoted}. The address ${REFUSALS[refusal]}`,
    fixes: needsPage && !links.some(climbs) ? [offerToResolveFromSite(OP, entry, bases)] : [],
  };
}

export const relativeLink: Rule = {
  id: "relative-link",
  level: "warning",
  title: "Link in the text that worked only on the legacy site",
  help: "A link or a file whose address names no site pointed into the legacy site. It would now point into the new one, where that page may not be. The fix completes it from the article’s own page on the legacy site. Where that page is not known, only an address that starts with “/” can be completed. Galley never makes an address of words.",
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
      ...resolves("/2014/fares?a=1&amp;b=2", "https://old.example.org/2014/fares?a=1&amp;b=2"),
      policy,
    },
    {
      title: "A path, with no address for the site",
      set: { [at]: link("/fares") },
      at,
      cause: "relative-link",
    },
    { title: "A host without http://", ...resolves("www.example.com", "https://www.example.com/") },
    { title: "An e-mail address", ...resolves("desk@example.org", "mailto:desk@example.org") },
    {
      title: "A placeholder for the site",
      ...resolves("{{ site.url }}/fares", "https://old.example.org/fares"),
      policy,
    },
    {
      title: "Relative to the page",
      ...resolves("../fares.html", "https://old.example.org/news/fares.html"),
      policy: withPages,
    },
    {
      title: "Relative to a page that is not known",
      set: { [at]: '<a href="../a.html">One</a>, <a href=b.html>two</a>' },
      policy,
      at,
      cause: "relative-link:needs-page",
    },
    {
      title: "A file beside a page that is not known",
      ...resolves("b.pdf", "https://old.example.org/b.pdf"),
      policy,
    },
    {
      title: "Words",
      set: { [at]: link("Our fares for May") },
      policy: withPages,
      at,
      cause: "relative-link:no-address",
    },
  ],
  check({ html, document, policy }, report) {
    for (const entry of html) {
      const attributes = findUnfinishedAddresses(entry.inventory);
      if (attributes.length === 0 || isCodeSample(entry, html)) continue;
      // Backslashes spoil an address, and have a rule of their own.
      if (attributes.some(({ value }) => /^\\+["']/.test(value)) && findAddedBackslashes(entry.value) >= 0)
        continue;
      report({ path: entry.path, ...observe(entry, attributes, basesOf(document, policy)) });
    }
  },
};
