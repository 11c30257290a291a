import { offerToResolve, offerToResolveFromSite } from "@/lib/core/fixes/address-offers";
import { offerQuestion, offerResolving, offerValue, recommended } from "@/lib/core/fixes/offers";
import { basesOf, REFUSALS, resolveAddress, type Bases } from "@/lib/core/fixes/resolve-address";
import { climbs } from "@/lib/core/fixes/resolve-addresses";
import { readAddress } from "@/lib/core/format/read-address";
import { urlFault } from "@/lib/core/format/urls";
import type { FixOffer } from "@/lib/core/model/types";
import type { Observation, Rule } from "@/lib/core/rules/rule";
import type { Entry } from "@/lib/core/rules/survey";
import { capital, fieldName, quote } from "@/lib/core/rules/wording";

const OP = "resolve-address";
const at = "/objects/media/0/url";
const policy = { siteAddress: "https://old.example.org/" };

function offersFor(entry: Entry<string>, bases: Bases): FixOffer[] {
  const { url } = resolveAddress(entry.value, bases);
  if (!url) return [offerResolving(OP, entry, null, false)];
  const { form } = readAddress(entry.value);
  // A field was not part of a page, so its path may have started somewhere else, such as a folder of uploads.
  if (form !== "host" || bases.page || bases.site)
    return [offerToResolve(OP, entry, bases, form !== "from-page")];
  const heading = { kind: "add-scheme", label: "Put https:// before it", safe: false };
  return [recommended(offerValue(heading, entry, url)), offerResolving(OP, entry, null, false)];
}

function observe(entry: Entry<string>, bases: Bases): Omit<Observation, "path"> {
  const { refused } = resolveAddress(entry.value, bases);
  const [owner, quoted] = [capital(fieldName(entry)), quote(entry.value)];
  if (!refused || refused === "needs-site") {
    return {
      message: `${owner} does not say which site it is on: ${quoted}. It worked only on the legacy site, and Graf.ly could not follow it. Complete it with that site’s address.`,
      fixes: offersFor(entry, bases),
    };
  }
  const needsPage = refused === "needs-page";
  const replace = offerQuestion({ kind: "replace", label: "Give another address", asks: "text" }, entry);
  return {
    cause: needsPage
      ? { key: refused, title: "Address of a file or related link that depends on an unknown page" }
      : { key: "no-address", title: "Address that is not a web address" },
    message: `${owner} is ${quoted}. The address ${REFUSALS[refused]}`,
    fixes:
      needsPage && !climbs(entry.value) ? [offerToResolveFromSite(OP, entry, bases), replace] : [replace],
  };
}

export const relativeUrl: Rule = {
  id: "relative-url",
  level: "error",
  title: "Incomplete address of a file or related link",
  help: "The address of a picture, a video, a related link or a social profile must start with http:// or https:// and name its site. A shorter one worked only on the legacy site. The fix completes it from the article’s page on that site, or from the site’s address.",
  good: [{ title: "A complete address", set: { [at]: "http://old.example.org/files/quay.jpg" } }],
  bad: [
    {
      title: "A path",
      set: { [at]: "/files/cais à noite.jpg" },
      policy,
      at,
      fixed: { [at]: "https://old.example.org/files/cais%20%C3%A0%20noite.jpg" },
    },
    { title: "A file name", set: { [at]: "quay.jpg" }, at, cause: "relative-url:needs-page" },
    {
      title: "A placeholder for the site",
      set: { [at]: "__GHOST_URL__/content/quay.jpg" },
      policy,
      at,
      fixed: { [at]: "https://old.example.org/content/quay.jpg" },
    },
    { title: "Words", set: { [at]: "Ask the picture desk" }, policy, at, cause: "relative-url:no-address" },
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
  check({ urls, document, policy }, report) {
    for (const entry of urls) {
      if (urlFault(entry.value) !== "relative") continue;
      report({ path: entry.path, sample: entry.value, ...observe(entry, basesOf(document, policy)) });
    }
  },
};
