import { gunzipSync } from "node:zlib";
import { decodePage, wideEncoding } from "@/lib/core/legacy-site/pages/decode-page";
import { outlineOf, TooDeep } from "@/lib/core/legacy-site/pages/outline";
import { pageKeysOf, type PageKeys } from "@/lib/core/legacy-site/pages/page-keys";

const MB = 1024 * 1024;

/** The size of an upload, packed and unpacked, has the same limits as a batch. */
export const SITE_LIMITS = { pageBytes: 8 * MB, fileBytes: 32 * MB } as const;

export interface Origin {
  /** Within the folder or archive. For a WARC record or a fetched page, its address. */
  path: string;
  url: string;
}

export type SiteFile = Origin &
  (
    | ({ kind: "page"; contentType: string; bytes: Buffer } & PageKeys)
    | { kind: "file"; contentType: string; bytes: Buffer }
    | { kind: "redirect"; target: string }
    | { kind: "broken"; fault: string }
    /** A script, feed, video or other file that Galley has no use for. */
    | { kind: "skipped" }
  );

/** A file whose kind is known. If it is a page, the long work of reading it is still to do. */
export type FoundFile = SiteFile | (Origin & { kind: "unread"; contentType: string; bytes: Buffer });

/* eslint-disable no-control-regex */
const MAGIC: [RegExp, string][] = [
  [/^\x89PNG/, "image/png"],
  [/^\xff\xd8\xff/, "image/jpeg"],
  [/^GIF8[79]a/, "image/gif"],
  [/^RIFF....WEBP/s, "image/webp"],
  [/^....ftypavi[fs]/s, "image/avif"],
  [/^\0\0\x01\0/, "image/x-icon"],
  [/^wOFF/, "font/woff"],
  [/^wOF2/, "font/woff2"],
  [/^OTTO/, "font/otf"],
  [/^\0\x01\0\0\0/, "font/ttf"],
];
const BINARY = /[\0-\x08\x0e-\x1a]/g;
/* eslint-enable no-control-regex */

const NAMED_AS_PAGE = /\.([sxm]?html?|mht)$/i;
const NAMED_AS_STYLESHEET = /\.css([?@_.][^/]*)?$/i;
const NAMED_AS_OTHER = /\.(m?js|json|xml|txt|map|pdf|zip|gz|mp[34]|mov|webm|ogg)([?@][^/]*|\.download)?$/i;
const HTML = /<(!doctype html|html|head|body|meta|title|div|p|h1|article|table)[\s>]/i;

export const isNamedAsPage = (path: string): boolean => NAMED_AS_PAGE.test(path);

function unpacked(bytes: Buffer): Buffer {
  try {
    // wget saves a page as it came, also when the server compressed it.
    return bytes[0] === 0x1f && bytes[1] === 0x8b
      ? gunzipSync(bytes, { maxOutputLength: SITE_LIMITS.fileBytes })
      : bytes;
  } catch {
    return bytes;
  }
}

export function readFound(file: FoundFile): SiteFile {
  if (file.kind !== "unread") return file;
  const { kind: _kind, contentType, bytes, ...origin } = file;
  const broken = (fault: string): SiteFile => ({ ...origin, kind: "broken", fault });
  if (bytes.length > SITE_LIMITS.pageBytes)
    return broken(`The page is past the limit of ${SITE_LIMITS.pageBytes / MB} MB.`);
  try {
    const page = outlineOf(decodePage(bytes, contentType));
    return { ...origin, kind: "page", contentType, bytes, ...pageKeysOf(page, origin.url) };
  } catch (error) {
    if (error instanceof TooDeep) return broken(error.message);
    throw error;
  }
}

/** Tells by its content what a saved file is. `bytes` is `null` for one that is past the limit. */
export function foundFileOf(origin: Origin, packed: Buffer | null, sentType = ""): FoundFile {
  const { path } = origin;
  const meantAsPage = sentType ? /html/i.test(sentType) : isNamedAsPage(path);
  const refuse = (fault: string): SiteFile =>
    meantAsPage ? { ...origin, kind: "broken", fault } : { ...origin, kind: "skipped" };
  if (!packed) return refuse(`The page is past the limit of ${SITE_LIMITS.pageBytes / MB} MB.`);
  const bytes = NAMED_AS_OTHER.test(path) ? packed : unpacked(packed);
  const start = bytes.subarray(0, 4096);
  const head = wideEncoding(start)
    ? decodePage(start)
    : start.toString("latin1").replace(/^\xef\xbb\xbf/, "");
  const file = (contentType: string): SiteFile => ({ ...origin, kind: "file", contentType, bytes });

  const known = MAGIC.find(([magic]) => magic.test(head))?.[1];
  if (known) return file(known);
  if (bytes.length < 4096 && !head.trim()) return refuse("The page is empty. Save it again.");
  if ((head.match(BINARY)?.length ?? 0) > head.length / 50)
    return refuse("It holds binary data, not HTML. Save it again.");
  const first = /<([a-z][\w:]*)/i.exec(head.replace(/<!--[^]*?-->/g, ""))?.[1]?.toLowerCase();
  const isMarkup = /^\s*</.test(head);
  if (isMarkup && first === "svg") return file("image/svg+xml");
  if (/^text\/css/i.test(sentType)) return file(sentType);
  if (!isMarkup && NAMED_AS_STYLESHEET.test(path)) return file("text/css");
  // A mirror gives feeds and the answers of an API the ending .html too.
  const isData = /^\s*[[{]/.test(head) || /^(rss|feed|urlset|rdf:rdf|oembed|rsd|manifest)$/.test(first ?? "");
  if (isData || (!meantAsPage && NAMED_AS_OTHER.test(path))) return { ...origin, kind: "skipped" };
  if (meantAsPage ? first || isMarkup || !head.trim() : isMarkup && HTML.test(head))
    return { ...origin, kind: "unread", bytes, contentType: /html/i.test(sentType) ? sentType : "text/html" };
  return /@font-face|@import/.test(head) && !meantAsPage ? file("text/css") : refuse("It holds no HTML.");
}

export const siteFileOf = (origin: Origin, packed: Buffer | null, sentType?: string): SiteFile =>
  readFound(foundFileOf(origin, packed, sentType));
