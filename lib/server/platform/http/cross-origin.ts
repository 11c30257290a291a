import { publicOrigin } from "@/lib/server/platform/base/public-origin";

/** Whether a page of another origin made this call. Scripts send neither header, and following a link is harmless. */
export function isCrossOrigin({ headers, method, url }: Request): boolean {
  const site = headers.get("sec-fetch-site");
  if (method === "GET" && headers.get("sec-fetch-mode") === "navigate") return false;
  if (site === "cross-site" || site === "same-site") return true;

  const origin = headers.get("origin");
  if (origin === null || origin === publicOrigin()) return false;
  // Behind a proxy that ends TLS the scheme differs, so only the host is compared.
  const host = headers.get("x-forwarded-host") ?? new URL(url).host;
  return !URL.canParse(origin) || new URL(origin).host !== host;
}
