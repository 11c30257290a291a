import type { FixOffer } from "@/lib/core/model/types";
import { offerQuestion, offerRemoval, offerValue, recommended } from "@/lib/core/fixes/offers";
import { basesOf, resolveAddress } from "@/lib/core/fixes/resolve-address";
import { excerpt } from "@/lib/core/fixes/show-value";
import { schemeOf, urlFault } from "@/lib/core/format/urls";
import type { Rule } from "@/lib/core/rules/rule";
import type { Entry } from "@/lib/core/rules/survey";
import { capital, fieldName, quote } from "@/lib/core/rules/wording";

const at = "/objects/media/0/url";

function offerToDrop({ path, value, part }: Entry<string>): FixOffer {
  if (part.kind !== "medium") return offerRemoval("Remove the link", { path: part.path, value });
  const removal = offerRemoval("Remove the address, and copy no file", { path, value });
  return {
    ...removal,
    changes: [...removal.changes, { pointer: `${part.path}/migrate`, op: "set", value: false }],
  };
}

export const unusableUrl: Rule = {
  id: "unusable-url",
  level: "error",
  title: "Address that does not work",
  help: "The address of a file, a related link or a social profile must be a proper web address, which starts with http:// or https://. Graf.ly can use nothing else.",
  good: [{ title: "An http address", set: { [at]: "http://example.org" } }],
  bad: [
    {
      title: "FTP",
      set: { [at]: "ftp://example.org/quay.jpg" },
      at,
      cause: "unusable-url:ftp",
      fixed: { [at]: undefined, "/objects/media/0/migrate": false },
    },
    { title: "A path on someone’s computer", set: { [at]: "C:\\Fotos\\cais à noite.jpg" }, at },
    {
      title: "Slashes that were escaped",
      set: { [at]: "https:\\/\\/example.org\\/quay.jpg" },
      at,
      fixed: { [at]: "https://example.org/quay.jpg" },
    },
    { title: "No host", set: { [at]: "https:///quay.jpg" }, at, cause: "unusable-url" },
    { title: "A space in the host", set: { [at]: "https://old site/quay.jpg" }, at },
    {
      title: "A script as a related link",
      set: { "/metadata/related/0": { type: "link", url: "javascript:open()" } },
      at: "/metadata/related/0/url",
    },
  ],
  check({ urls, document, policy }, report) {
    for (const entry of urls) {
      const fault = urlFault(entry.value);
      if (fault !== "scheme" && fault !== "malformed") continue;
      const scheme = excerpt(schemeOf(entry.value) ?? "", 0, 30);
      const { url } = resolveAddress(entry.value, basesOf(document, policy));
      const repair = { kind: "repair", label: "Repair the address", safe: false };
      report({
        path: entry.path,
        cause:
          fault === "scheme" ? { key: scheme, title: `Address that starts with “${scheme}:”` } : undefined,
        sample: entry.value,
        message: `${capital(fieldName(entry))} is not ${fault === "scheme" ? "a web address" : "written correctly"}: ${quote(entry.value)}. Graf.ly could not follow it. Give the right address, or remove it.`,
        fixes: [
          ...(url ? [recommended(offerValue(repair, entry, url))] : []),
          offerToDrop(entry),
          offerQuestion({ kind: "replace", label: "Give another address", asks: "text" }, entry),
        ],
      });
    }
  },
};
