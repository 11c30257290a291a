import { savedCss } from "@/lib/core/html/sanitise-saved";
import { findSavedFile, type SavedFile } from "@/lib/server/archive/legacy-site/store/saved-files";
import { Refusal } from "@/lib/server/platform/base/errors";

/** Old stylesheets seldom say what they are written in. Bytes that are not UTF-8 are mostly Windows-1252. */
function decodeCss({ bytes, contentType }: SavedFile): string {
  const [, declared] =
    /^@charset "([\w-]+)"/.exec(bytes.toString("latin1", 0, 60)) ??
    /charset="?([\w-]+)/i.exec(contentType) ??
    [];
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  for (const encoding of [marked ?? "utf-8", declared ?? "windows-1252"]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      // Try the next encoding.
    }
  }
  return bytes.toString("latin1");
}

/** Only a picture or a font keeps its type, so nothing of the saved site can pass for a script or a page. */
const typeOf = ({ contentType }: SavedFile): string =>
  /^(image|font)\/[\w.+-]+/.exec(contentType)?.[0] ?? "application/octet-stream";

/** A file of the saved site. In a stylesheet, every address is made to lead here again. */
export async function serveSavedFile(url: string, isCss: boolean, request: Request): Promise<Response> {
  const file = await findSavedFile(url);
  if (!file || /html/i.test(file.contentType))
    throw new Refusal("not_found", "The saved site has no such file.");
  const etag = `"${file.id}-${file.bytes.length}"`;
  const headers = { etag, "cache-control": "private, max-age=60" };
  if (request.headers.get("if-none-match") === etag) return new Response(null, { status: 304, headers });
  return new Response(isCss ? savedCss(decodeCss(file), file.url) : new Uint8Array(file.bytes), {
    headers: { ...headers, "content-type": isCss ? "text/css; charset=utf-8" : typeOf(file) },
  });
}
