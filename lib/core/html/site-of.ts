import { webUrl } from "./allowed-url";

const ALIASES = new Map([
  ["youtu.be", "youtube.com"],
  ["youtube-nocookie.com", "youtube.com"],
  ["facebook.net", "facebook.com"],
  ["x.com", "twitter.com"],
]);

const NOWHERE = "relative.invalid";

/** The site behind an address, without subdomains: `player.vimeo.com` and `vimeo.com` are one site. */
export function siteOf(address: string | undefined): string | null {
  const host = webUrl(address ?? "", `https://${NOWHERE}`)?.hostname.replace(/\.$/, "");
  if (!host || host === NOWHERE || host.length > 200) return null;
  if (/^[\d.]+$|^\[/.test(host)) return host;
  const labels = /\.(ac|co|com|edu|go|gob|gouv|gov|ne|net|or|org)\.[a-z]{2}$/.test(host) ? 3 : 2;
  const site = host.split(".").slice(-labels).join(".");
  return ALIASES.get(site) ?? site;
}
