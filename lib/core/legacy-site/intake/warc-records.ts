import { brotliDecompressSync, gunzipSync, inflateRawSync, inflateSync } from "node:zlib";
import { FileFault } from "@/lib/core/format/reader/file-fault";
import type { Chunks } from "@/lib/core/format/reader/types";
import { webUrl } from "@/lib/core/html/allowed-url";
import { SITE_LIMITS, foundFileOf, type FoundFile } from "./site-file";

const LONGEST_HEAD = 256 * 1024;
const CUT_OFF = "The WARC file is cut off, so the rest is missing. Copy it again.";

type Fields = Map<string, string>;

export function fieldsOf(head: string): Fields {
  const fields = head.matchAll(/^([\w-]+):[ \t]*(.*)$/gm);
  return new Map([...fields].map(([, name = "", value = ""]) => [name.toLowerCase(), value.trim()]));
}

/** Each record's fields and content. The content is `null` if it is past the limit, and is then never held. */
async function* records(chunks: Chunks): AsyncGenerator<{ fields: Fields; content: Buffer | null }> {
  let rest: Buffer = Buffer.alloc(0);
  let open: { fields: Fields; missing: number; pieces: Buffer[] | null } | undefined;
  let count = 0;
  for await (const chunk of chunks) {
    rest = Buffer.concat([rest, chunk]);
    for (;;) {
      if (!open) {
        while (rest[0] === 0x0d || rest[0] === 0x0a) rest = rest.subarray(1);
        const end = rest.indexOf("\r\n\r\n");
        if (end < 0 && rest.length < LONGEST_HEAD) break;
        const head = rest.toString("utf8", 0, Math.max(end, 0));
        const fields = fieldsOf(head);
        const length = fields.get("content-length") ?? "";
        if (!head.startsWith("WARC/") || !/^\d+$/.test(length))
          throw new FileFault(`The WARC file is damaged at record ${count + 1}, so the rest cannot be read.`);
        open = {
          fields,
          missing: Number(length),
          pieces: Number(length) > SITE_LIMITS.fileBytes ? null : [],
        };
        rest = rest.subarray(end + 4);
      }
      const piece = rest.subarray(0, open.missing);
      open.pieces?.push(piece);
      rest = rest.subarray(piece.length);
      if ((open.missing -= piece.length) > 0) break;
      count++;
      yield { fields: open.fields, content: open.pieces && Buffer.concat(open.pieces) };
      open = undefined;
    }
  }
  if (open || rest.length > 0) throw new FileFault(CUT_OFF);
}

/** Some crawlers join the chunks but keep the header, so a body that is not in chunks is left as it is. */
function unchunked(body: Buffer): Buffer {
  const pieces: Buffer[] = [];
  for (let at = 0; at < body.length;) {
    const line = /^([0-9a-f]{1,8})(;.*)? *\r\n/i.exec(body.toString("latin1", at, at + 200));
    if (!line) return at === 0 ? body : Buffer.concat(pieces);
    const [start, size] = [at + line[0].length, parseInt(line[1] ?? "", 16)];
    if (size === 0) break;
    pieces.push(body.subarray(start, start + size));
    at = start + size + 2;
  }
  return Buffer.concat(pieces);
}

const DECODERS = new Map([
  ["gzip", [gunzipSync]],
  ["x-gzip", [gunzipSync]],
  ["deflate", [inflateSync, inflateRawSync]],
  ["br", [brotliDecompressSync]],
]);

function decompressed(body: Buffer, encoding = ""): Buffer {
  for (const decode of DECODERS.get(encoding.toLowerCase()) ?? []) {
    try {
      return decode(body, { maxOutputLength: SITE_LIMITS.fileBytes });
    } catch {
      // The crawler may have unpacked it already. If it is damaged instead, it is listed as binary data.
    }
  }
  return body;
}

function responseOf(url: string, content: Buffer): FoundFile {
  const origin = { path: url, url };
  const head = /^[^]*?\r?\n\r?\n/.exec(content.toString("latin1", 0, 32 * 1024))?.[0] ?? "";
  const status = Number(/^HTTP\/[\d.]+ (\d{3})/.exec(head)?.[1]);
  if (!status) return { ...origin, kind: "broken", fault: "Its record holds no HTTP answer." };
  const headers = fieldsOf(head);
  const location = status >= 300 && status < 400 && headers.get("location");
  const target = location && webUrl(Buffer.from(location, "latin1").toString(), url)?.href;
  if (target) return { ...origin, kind: "redirect", target };
  if (status >= 400) return { ...origin, kind: "broken", fault: `The site answered ${status}.` };
  if (status !== 200) return { ...origin, kind: "skipped" };
  const sent = content.subarray(head.length);
  const body = /chunked/i.test(headers.get("transfer-encoding") ?? "") ? unchunked(sent) : sent;
  return foundFileOf(
    origin,
    decompressed(body, headers.get("content-encoding")),
    headers.get("content-type"),
  );
}

/** The files that a WARC holds. Requests and the crawler's own notes are left out. */
export async function* warcFiles(chunks: Chunks): AsyncGenerator<FoundFile> {
  for await (const { fields, content } of records(chunks)) {
    // wget writes addresses in angle brackets.
    const address = (name: string): string | undefined =>
      webUrl(fields.get(name)?.replace(/^<|>$/g, "") ?? "")?.href;
    const url = address("warc-target-uri");
    if (!url) continue;
    const [origin, type] = [{ path: url, url }, fields.get("warc-type")];
    const target = address("warc-refers-to-target-uri");
    if (type === "response") yield content ? responseOf(url, content) : foundFileOf(origin, null);
    else if (type === "resource") yield foundFileOf(origin, content, fields.get("content-type"));
    else if (type === "revisit" && target && target !== url) yield { ...origin, kind: "redirect", target };
  }
}
