import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { bytesSource } from "@/lib/core/format/reader/sources";
import { SITE, tarOf } from "@/test/saved-sites";
import { readSite } from "./read-site";
import type { SiteFile } from "./site-file";

const PNG = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const part = (type: string, encoding: string, location: string, body: string, more = "") =>
  `------B--\nContent-Type: ${type}\n${more}Content-Transfer-Encoding: ${encoding}\nContent-Location: ${location}\n\n${body}\n`;
const SAVED = [
  'From: <Saved by Blink>\nMIME-Version: 1.0\nContent-Type: multipart/related;\n\ttype="text/html";\n\tboundary="----B--"\n\n\n',
  part(
    "text/html",
    "quoted-printable",
    `${SITE}ferry/`,
    '<html><title>S=C3=A3o Jo=\n=C3=A3o</title><link href=3D"cid:css-1@blink"><iframe src=3D"cid:frame-2@blink"></iframe>',
  ),
  part("text/css", "quoted-printable", "cid:css-1@blink", "p { color: red }"),
  part("image/png", "base64", `${SITE}quay.png`, PNG.toString("base64")),
  part(
    "text/html",
    "quoted-printable",
    "https://video.example/7?a=1&b=2",
    "<p>Film",
    "Content-ID: <frame-2@blink>\n",
  ),
  "------B----\n",
]
  .join("")
  .replaceAll("\n", "\r\n");

async function read(bytes: Uint8Array): Promise<SiteFile[]> {
  const files: SiteFile[] = [];
  for await (const file of readSite(bytesSource("Ferry.mhtml", bytes), { siteUrl: null })) files.push(file);
  return files;
}

it("reads the page, stylesheets and pictures at their own addresses, alone or in an archive", async () => {
  const files = await read(Buffer.from(SAVED));
  const style = "https://parts.saved.invalid/cid%3Acss-1%40blink";
  const html = `<html><title>São João</title><link href="${style}"><iframe src="https://video.example/7?a=1&amp;b=2"></iframe>`;
  expect(files).toMatchObject([
    { kind: "page", path: "Ferry.mhtml", url: `${SITE}ferry/`, title: "São João", bytes: Buffer.from(html) },
    { kind: "file", url: style, contentType: "text/css", bytes: Buffer.from("p { color: red }") },
    { kind: "file", url: `${SITE}quay.png`, contentType: "image/png", bytes: PNG },
  ]);
  expect(await read(gzipSync(await tarOf({ "Ferry.mhtml": Buffer.from(SAVED) })))).toEqual(files);
});

it("keeps the whole parts of a file that is cut off, and says that it is", async () => {
  const cutAt = (text: string) => read(Buffer.from(SAVED.slice(0, SAVED.indexOf(text))));
  const broken = { kind: "broken", fault: expect.stringContaining("cut off") };
  expect(await cutAt("color")).toMatchObject([{ kind: "page" }, broken]);
  expect(await cutAt("<iframe")).toMatchObject([broken]);
});
