import { brotliCompressSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, it } from "vitest";
import { bytesSource } from "@/lib/core/format/reader/sources";
import { SITE, tarOf } from "@/test/saved-sites";
import { readSite } from "./read-site";
import { SITE_LIMITS, siteFileOf } from "./site-file";

const page = (title: string) => Buffer.from(`<!doctype html><title>${title}</title><p>Text`);
const PNG = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");

async function read(bytes: Uint8Array, siteUrl: string | null = SITE): Promise<string[]> {
  const lines: string[] = [];
  for await (const file of readSite(bytesSource("upload", bytes), { siteUrl })) {
    const detail =
      "title" in file
        ? file.title
        : "fault" in file
          ? file.fault
          : "target" in file
            ? file.target
            : "contentType" in file
              ? file.contentType
              : "";
    lines.push(`${file.kind} ${file.url.replace(SITE, "/")} ${detail}`.trim());
  }
  return lines;
}

const MIRROR = {
  "a/index.html": page("A"),
  "news.php?id=4": page("B"),
  "packed.html": gzipSync(page("C")),
  "style.css?ver=2": Buffer.from("p { color: red }"),
  "logo.jpg": PNG,
  "app.js": Buffer.from("document.write('<p>')"),
  "feed/index.html": Buffer.from('<?xml version="1.0"?><rss><title>Feed</title></rss>'),
  "empty.html": Buffer.from(""),
  "noise.html": Buffer.alloc(300, 1),
  "deep.html": Buffer.from("<div>".repeat(2000)),
};

it("reads a mirror the same from a zip and a tar.gz, and lists what is broken", async () => {
  const lines = await read(gzipSync(await tarOf(MIRROR), { level: 1 }));
  expect(lines).toEqual([
    "page /a/index.html A",
    "page /news.php%3Fid%3D4 B",
    "page /packed.html C",
    "file /style.css%3Fver%3D2 text/css",
    "file /logo.jpg image/png",
    "skipped /app.js",
    "skipped /feed/index.html",
    "broken /empty.html The page is empty. Save it again.",
    "broken /noise.html It holds binary data, not HTML. Save it again.",
    "broken /deep.html Its elements are nested more than 1000 deep.",
  ]);
  expect(await read(zipSync(MIRROR, { level: 0 }))).toEqual(lines);
});

it("lists a page that is past the limit", () => {
  const file = siteFileOf({ path: "huge.html", url: SITE }, Buffer.alloc(SITE_LIMITS.pageBytes + 1, "<p>"));
  expect(file).toMatchObject({ kind: "broken", fault: "The page is past the limit of 8 MB." });
});

it("keeps what came before a cut", async () => {
  const tar = await tarOf({ "a.html": page("A"), "b.html": Buffer.alloc(5000, "<p>") });
  expect(await read(tar.subarray(0, 3000))).toEqual([
    "page /a.html A",
    expect.stringMatching(/^broken \/b.html .*cut off/),
  ]);
});

it("takes the top folders as hosts when there is no address, and keeps a path inside the site", async () => {
  const tar = await tarOf({
    "old.example+8080/a.html": page("A"),
    "Story.html": page("B"),
    "Story_files/x.png": PNG,
    "../../c.html": page("C"),
  });
  expect((await read(tar, null)).map((line) => line.split(" ")[1])).toEqual([
    "https://old.example:8080/a.html",
    "https://files.saved.invalid/Story.html",
    "https://files.saved.invalid/Story_files/x.png",
    "https://files.saved.invalid/c.html",
  ]);
});

function record(type: string, path: string, head: string, body: Buffer | string = "", fields = ""): Buffer {
  const content = Buffer.concat([Buffer.from(head && `${head}\r\n\r\n`), Buffer.from(body)]);
  const warc = `WARC/1.1\r\nWARC-Type: ${type}\r\nWARC-Target-URI: <${SITE}${path}>\r\n${fields}Content-Length: ${content.length}\r\n\r\n`;
  return Buffer.concat([Buffer.from(warc), content, Buffer.from("\r\n\r\n")]);
}

const OK = "HTTP/1.1 200 OK\r\nContent-Type: text/html";
const zipped = gzipSync(page("Chunked"));
const chunks = Buffer.concat([
  Buffer.from("5\r\n"),
  zipped.subarray(0, 5),
  Buffer.from(`\r\n${(zipped.length - 5).toString(16)}\r\n`),
  zipped.subarray(5),
  Buffer.from("\r\n0\r\n\r\n"),
]);
const RECORDS = [
  record("request", "a", "GET /a HTTP/1.1"),
  record("response", "a", `${OK}; charset=koi8-r`, Buffer.from("<title>\xf0\xcf\xd2\xd4</title>", "latin1")),
  record("response", "b", `${OK}\r\nTransfer-Encoding: chunked\r\nContent-Encoding: gzip`, chunks),
  record("response", "c", `${OK}\r\nContent-Encoding: br`, brotliCompressSync(page("Brotli"))),
  record("response", "old", "HTTP/1.1 301 Moved\r\nLocation: /a"),
  record("response", "gone", "HTTP/1.1 404 Not Found"),
  record("revisit", "again", "", "", `WARC-Refers-To-Target-URI: ${SITE}b\r\n`),
  record("resource", "logo", "", PNG, "Content-Type: image/png\r\n"),
];

it("reads a WARC, plain, compressed by record, or inside a WACZ", async () => {
  const expected = [
    "page /a Порт",
    "page /b Chunked",
    "page /c Brotli",
    `redirect /old ${SITE}a`,
    "broken /gone The site answered 404.",
    `redirect /again ${SITE}b`,
    "file /logo image/png",
  ];
  const compressed = Buffer.concat(RECORDS.map((each) => gzipSync(each)));
  expect(await read(Buffer.concat(RECORDS))).toEqual(expected);
  expect(await read(compressed)).toEqual(expected);
  expect(
    await read(zipSync({ "archive/data.warc.gz": compressed, "datapackage.json": Buffer.from("{}") })),
  ).toEqual([...expected, "skipped /datapackage.json"]);
  expect(await read(Buffer.concat([RECORDS[1]!, Buffer.from("rubbish\r\n\r\n")]))).toEqual([
    expected[0],
    expect.stringContaining("damaged at record 2"),
  ]);
});
