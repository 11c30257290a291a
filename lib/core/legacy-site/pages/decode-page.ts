import { isAscii, isUtf8 } from "node:buffer";
import { decodeLegacyLine } from "@/lib/core/format/reader/decode-legacy";
import { HIGH_BYTES } from "@/lib/core/format/windows-1252";

const HEAD = 16 * 1024;

/** What browsers assume, by language, for an old page that names no encoding. */
const BY_LANGUAGE: [RegExp, string][] = [
  [/^(ru|uk|bg|be|sr|mk|kk)/, "windows-1251"],
  [/^(cs|sk|hr|ro)/, "windows-1250"],
  [/^(pl|hu|sl)/, "iso-8859-2"],
  [/^el/, "iso-8859-7"],
  [/^tr/, "windows-1254"],
  [/^he/, "windows-1255"],
  [/^(ar|fa)/, "windows-1256"],
  [/^(lt|lv|et)/, "windows-1257"],
  [/^th/, "windows-874"],
  [/^ja/, "shift_jis"],
  [/^ko/, "euc-kr"],
  [/^zh-(tw|hk|hant)/, "big5"],
  [/^zh/, "gb18030"],
];

function encodingOf(label: string | undefined): string | undefined {
  try {
    return label && new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** UTF-16 is told by its byte-order mark, or by the zero byte beside the first `<`. */
export function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 2);
  if (start === "fffe" || start === "3c00") return "utf-16le";
  return start === "feff" || start === "003c" ? "utf-16be" : undefined;
}

function declaredEncoding(bytes: Buffer, contentType: string): string | undefined {
  const head = bytes.toString("latin1", 0, HEAD).replace(/<!--[^]*?(-->|$)/g, "");
  const labels = [
    /charset\s*=\s*["']?([\w.:-]+)/i.exec(contentType)?.[1],
    /<meta\s[^<>]*charset\s*=\s*["']?\s*([\w.:-]+)/i.exec(head)?.[1],
    /^\s*(?:<\?xml[^<>]*encoding=|@charset )["']([\w.:-]+)/.exec(head)?.[1],
  ];
  const declared = labels.map(encodingOf).find((encoding) => encoding && !encoding.startsWith("utf-16"));
  const language = /<html\s[^<>]*lang=["']?([\w-]+)/i.exec(head)?.[1]?.toLowerCase() ?? "";
  return declared ?? BY_LANGUAGE.find(([pattern]) => pattern.test(language))?.[1];
}

/**
 * The text of a page or stylesheet. Valid UTF-8 wins over what the page declares, because a mirror
 * loses the header with which the server overruled that.
 */
export function decodePage(bytes: Buffer, contentType = ""): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const mayBeShifted = isAscii(bytes) && bytes.includes(0x1b);
  if (isUtf8(bytes) && !mayBeShifted) return bytes.toString().replace(/^\ufeff/, "");
  const encoding = declaredEncoding(bytes, contentType) ?? "utf-8";
  if (encoding !== "utf-8" && encoding !== "windows-1252") return new TextDecoder(encoding).decode(bytes);
  const latin = bytes.toString("latin1").replace(/^\xef\xbb\xbf/, "");
  if (encoding === "utf-8") return decodeLegacyLine(latin, true).text;
  return latin.replace(/[\x80-\x9f]/g, (byte) => HIGH_BYTES.charAt(byte.charCodeAt(0) - 0x80));
}
