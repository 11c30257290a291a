import { webUrl } from "@/lib/core/html/allowed-url";

/** Pages saved from a browser lie on no host. They get this one, so that their relative links resolve. */
export const NO_HOST = "saved.invalid";

const LONGEST_KEY = 600;
const TRACKING = /^(utm_\w+|fbclid|gclid)=/;

function decoded(text: string): string {
  if (!text.includes("%")) return text;
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

/**
 * Equal for an address and for each name under which a mirror may save it. wget writes `?` as `?`, `@` or `_`,
 * adds `index.html` to a folder, and adds `.html` or `.css` to a name that lacks it.
 */
export function addressKey(address: string): string | null {
  const url = webUrl(address);
  if (!url) return null;
  const query = url.search
    .slice(1)
    .split("&")
    .filter((pair) => pair && !TRACKING.test(pair))
    .join("&");
  // Twice, because a mirror keeps some escapes in its file names.
  const rest = decoded(decoded(url.pathname + (query && `?${query}`)))
    .normalize("NFC")
    .replace(/[?@]/g, "_")
    .replace(/(=[^/]*)\.css$/, "$1")
    .replace(/\.html?$/, "")
    .replace(/\/index(\.html?|\.php)?(?=$|_[^/=]+=)/, "/")
    .replace(/\/+$/, "")
    .replaceAll("\0", "");
  return (url.host.replace(/^www\./, "") + rest).slice(0, LONGEST_KEY).toWellFormed();
}

/** The keys under which a file may be held, best first. Many mirrors leave out a query such as `?ver=3`. */
export function fileKeys(address: string): string[] {
  const keys = [addressKey(address), addressKey(address.replace(/(\?|%3f).*/is, ""))];
  return [...new Set(keys.filter((key) => key !== null))];
}

export const hostOf = (address: string): string => webUrl(address)?.host.replace(/^www\./, "") ?? "";

/** What a link pointed to on the live site, or `null` if it leads to a file that a browser saved. */
export function liveAddress(href: string, base: string): string | null {
  if (/^(mailto|tel):/i.test(href)) return href;
  const url = webUrl(href, base);
  if (!url || url.hostname.endsWith(".invalid")) return null;
  if (webUrl(href)) return url.href;
  const [, path = "", query] = /^(.*?)(?:(?:%3F|@)([^/]*=[^/]*?)(?:\.html)?)?$/i.exec(url.pathname) ?? [];
  url.pathname = path.replace(/\/index\.html$/, "/");
  if (query) url.search = decoded(query);
  return url.href;
}

const PICTURE_FILE = /\.(jpe?g|png|gif|webp|avif|svg|bmp|tiff?)(?![a-z])/i;
const SIZES =
  /([-_.]\d{2,4}x\d{2,4}(_c)?|[-_](scaled|rotated|thumb(nail)?|small|medium|large|w\d{2,4}|\d{2,4}w)|-e\d{13}|@\dx|\(\d+\))+$/;

export const isPictureAddress = (address: string): boolean => PICTURE_FILE.test(address);

/** The name of a picture's file, without its folder, size and format: equal for every copy of one picture. */
export function pictureName(address: string): string {
  const steps = decoded(decoded(address.replace(/#.*/s, "")))
    .normalize("NFC")
    .toLowerCase()
    .split(/[/?&=]/)
    .filter(Boolean);
  // A resizing service has the file's name in the middle of its path, or in its query.
  const file = steps.findLast(isPictureAddress);
  const name = file?.slice(0, file.search(PICTURE_FILE)) ?? steps.slice(-3).join("/");
  return (name.slice(-200).replace(SIZES, "") || name).replace(/[\s+_]+/g, "-").replaceAll("\0", "");
}
