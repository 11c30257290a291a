import { escapeAttribute } from "entities/escape";
import { webUrl } from "@/lib/core/html/allowed-url";
import { NO_HOST } from "@/lib/core/legacy-site/pages/address";
import { foundFileOf, type FoundFile, type Origin } from "./site-file";
import { fieldsOf } from "./warc-records";

const LONGEST_HEAD = 16 * 1024;

/** Text in this file has one character for each byte, so that a page keeps its own encoding. */
interface Part {
  fields: Map<string, string>;
  body: string;
}

function partOf(text: string): Part {
  const head = /^[^]*?\r?\n\r?\n/.exec(text.slice(0, LONGEST_HEAD))?.[0] ?? "";
  return { fields: fieldsOf(head.replace(/\r?\n[ \t]+/g, "")), body: text.slice(head.length) };
}

const typeOf = ({ fields }: Part): string => fields.get("content-type") ?? "";

export function isMhtml(bytes: Buffer): boolean {
  if (!/^[\w-]+:/.test(bytes.toString("latin1", 0, 40))) return false;
  return /^multipart\/related/i.test(typeOf(partOf(bytes.toString("latin1", 0, LONGEST_HEAD))));
}

function contentOf({ fields, body }: Part): string {
  const encoding = fields.get("content-transfer-encoding")?.toLowerCase();
  if (encoding === "base64") return Buffer.from(body, "base64").toString("latin1");
  if (encoding !== "quoted-printable") return body;
  return body.replace(/=(?:\r?\n|([\da-f]{2}))/gi, (_, hex?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : "",
  );
}

/** The page, stylesheets and pictures of an MHTML file, which a browser saves as "Webpage, Single File". */
export function* mhtmlFiles(origin: Origin, bytes: Buffer): Generator<FoundFile> {
  const whole = partOf(bytes.toString("latin1"));
  const boundary = /boundary="?([^";]+)/i.exec(typeOf(whole))?.[1];
  const pieces = boundary ? `\n${whole.body}`.split(`\n--${boundary}`).slice(1) : [];
  const isWhole = pieces.pop()?.startsWith("--");
  const parts = pieces.map((piece) => partOf(piece.replace(/\r$/, "")));
  const page = parts.find((part) => /html/i.test(typeOf(part)));

  // A browser moves each <style> and frame into a part, and refers to it by a `cid:` address.
  const addresses = new Map<string, string>();
  const located = parts.map((part) => {
    const location = Buffer.from(part.fields.get("content-location") ?? "", "latin1").toString();
    const url =
      webUrl(location)?.href ??
      (part === page ? origin.url : `https://parts.${NO_HOST}/${encodeURIComponent(location)}`);
    addresses.set(location, url).set(`cid:${part.fields.get("content-id")?.slice(1, -1)}`, url);
    return { part, url };
  });
  for (const { part, url } of located) {
    const [type, content] = [typeOf(part), contentOf(part)];
    if (part === page) {
      const html = content.replace(/(?<=["'])cid:[^\s"'<>]+/g, (cid) =>
        escapeAttribute(addresses.get(cid) ?? cid),
      );
      yield foundFileOf({ path: origin.path, url }, Buffer.from(html, "latin1"), type);
    } else if (!/html/i.test(type))
      yield foundFileOf({ path: url, url }, Buffer.from(content, "latin1"), type);
  }
  if (isWhole && page) return;
  const fault = isWhole ? "The MHTML file holds no page." : "The MHTML file is cut off. Save the page again.";
  yield { ...origin, kind: "broken", fault };
}
