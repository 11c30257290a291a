import type { JsonObject } from "@/lib/core/format/json";
import { isStub } from "@/lib/core/format/presence";
import { readAddress } from "@/lib/core/format/read-address";
import { encodeUrl } from "@/lib/core/format/urls";
import { webUrl } from "@/lib/core/html/allowed-url";
import { originalUrl } from "@/lib/core/html/original-url";
import type { Policy } from "@/lib/core/model/types";

/** What the addresses in one article are resolved against. Changes store it. */
export type Bases = {
  /** The article's own page on the legacy site. */
  page: string | null;
  site: string | null;
};

export type AddressRefusal = "needs-site" | "needs-page" | "no-address" | "not-web";

/** An absolute http or https address in ASCII, or why there is none. */
export type ResolvedAddress =
  { url: string; refused?: undefined } | { url?: undefined; refused: AddressRefusal };

/** Each follows the words "The address", and says what to do. */
export const REFUSALS: Record<AddressRefusal, string> = {
  "needs-site":
    "names no site, and the legacy site’s address is not known. An admin can set it under Settings → Checks.",
  "needs-page":
    "depends on where the article’s own page was, which is not known. An admin can set the link to the original under Settings → Appearance.",
  "no-address": "is not one that a reader could follow. Find the right address, or remove it.",
  "not-web": "is not a web address. Put the file on a server and correct the address, or remove it.",
};

export function basesOf(document: JsonObject, { originalUrlPattern, siteAddress }: Policy): Bases {
  // A stub had no page.
  const page = isStub(document) ? null : originalUrl(originalUrlPattern, document, siteAddress);
  return { page, site: siteAddress };
}

function against(address: string, base: string): ResolvedAddress {
  // `URL` would leave a lone percent sign as it is, and drop tabs and line breaks.
  const url = webUrl(encodeUrl(address), base);
  return url ? { url: url.href } : { refused: "no-address" };
}

/** Where a written address led on the legacy site. It never invents one. */
export function resolveAddress(written: string, { page, site }: Bases): ResolvedAddress {
  const { form, text } = readAddress(written);
  const nearest = page ?? site;
  switch (form) {
    case "complete":
      return { url: encodeUrl(text) };
    case "host":
      return against(`${nearest?.startsWith("http:") ? "http" : "https"}:${text}`, "https://host.invalid");
    case "from-root":
      return nearest ? against(text, nearest) : { refused: "needs-site" };
    case "from-site":
      // A site may lie in a folder of its host.
      if (site) return against(`./${text}`, site.replace(/\/?$/, "/"));
      return page ? against(`/${text}`, page) : { refused: "needs-site" };
    case "from-page":
      return page ? against(text, page) : { refused: "needs-page" };
    case "e-mail":
      return { refused: "not-web" };
    default:
      return { refused: form };
  }
}
