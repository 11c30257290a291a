import type { FixOffer } from "@/lib/core/model/types";
import { offerResolving, offerValue } from "@/lib/core/fixes/offers";
import { lacksOnlyScheme, resolveUrl, urlFault } from "@/lib/core/format/urls";
import type { Rule } from "@/lib/core/rules/rule";
import type { Entry } from "@/lib/core/rules/survey";
import { capital, fieldName, quote } from "@/lib/core/rules/wording";

const at = "/objects/media/0/url";
const policy = { siteAddress: "https://old.example.org/" };

function offersFor(entry: Entry<string>, siteAddress: string | null): FixOffer[] {
  // Anything but a path from the root was relative to a page, whose address is not known.
  const resolving = offerResolving("resolve-url", entry, siteAddress, /^\s*\//.test(entry.value));
  if (!lacksOnlyScheme(entry.value)) return [resolving];
  const heading = { kind: "add-scheme", label: "Put https:// before it", safe: false };
  return [resolving, offerValue(heading, entry, resolveUrl(entry.value, "https://host"))];
}

export const relativeUrl: Rule = {
  id: "relative-url",
  level: "error",
  title: "Relative URL",
  help: "The address of a medium, link or social profile must be complete, with http:// or https:// and a host. A relative one meant something only on the legacy site. The fix resolves it against that site’s address, and encodes it.",
  good: [{ title: "A complete address", set: { [at]: "http://old.example.org/files/quay.jpg" } }],
  bad: [
    {
      title: "A path",
      set: { [at]: "/files/cais à noite.jpg" },
      policy,
      at,
      fixed: { [at]: "https://old.example.org/files/cais%20%C3%A0%20noite.jpg" },
    },
    { title: "A file name", set: { [at]: "quay.jpg" }, at },
    {
      title: "No scheme",
      set: { [at]: "//cdn.example.org/quay.jpg" },
      policy,
      at,
      fixed: { [at]: "https://cdn.example.org/quay.jpg" },
    },
    {
      title: "A host, as people type it",
      set: { [at]: "www.example.org/quay.jpg" },
      policy,
      at,
      fixed: { [at]: "https://www.example.org/quay.jpg" },
    },
  ],
  check({ urls, policy: { siteAddress } }, report) {
    for (const entry of urls) {
      if (urlFault(entry.value) !== "relative") continue;
      report({
        path: entry.path,
        sample: entry.value,
        message: `${capital(fieldName(entry))} is relative: ${quote(entry.value)}. It meant something only on the legacy site, and Graf.ly could not follow it. Resolve it against that site’s address.`,
        fixes: offersFor(entry, siteAddress),
      });
    }
  },
};
