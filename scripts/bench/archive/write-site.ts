import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { tarBlob } from "@/components/archive/upload/tar-blob";
import { asList, asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";

export const SITE_URL = "https://www.example.org/";
/** One page in this many has a paragraph that its article lacks. */
export const LOSS_EVERY = 20;
const TAR_END = 1024;

const menu = (name: string, count: number): string =>
  `<ul class="${name}">${Array.from({ length: count }, (_, n) => `<li class="item item-${n}"><a href="/${name}/${n}/" title="Section ${n}">The ${name} section ${n}</a></li>`).join("\n")}</ul>`;

const HEAD = `<link rel="stylesheet" href="/site.css"><style>${".rule { margin: 0 auto; color: #222 }\n".repeat(80)}</style>
  <script>${"window.settings.push({ slot: 'top', sizes: [728, 90] });\n".repeat(80)}</script>`;
const TOP = `<header class="top"><a class="logo" href="/"><img src="/logo.png" alt="Example"></a><nav>${menu("news", 60)}</nav></header>`;
const BOTTOM = `<aside class="side">${menu("popular", 30)}</aside><footer class="bottom">${menu("about", 50)}</footer>`;
const SHARING =
  '<div class="share">Share this article: <a href="https://share.example/">by message</a></div>';

/** A page of about 24 KB, as a news site would show the article. */
function pageOf(document: JsonObject, number: number, names: Map<Json | undefined, string>): string {
  const [content, metadata, objects] = [document.content, document.metadata, document.objects].map(
    asObject,
  ) as [JsonObject, JsonObject, JsonObject];
  for (const { id, name } of asList(objects.authors).map(asObject)) names.set(id, asText(name));
  function figure(reference: Json | undefined): string {
    const medium = asList(objects.media)
      .map(asObject)
      .find(({ id }) => id === asObject(reference).id);
    return medium?.type === "image"
      ? `<figure><img src="${asText(medium.url)}"><figcaption>${asText(medium.description)}</figcaption></figure>`
      : "";
  }
  const blocks = asList(content.body)
    .map(asObject)
    .map(({ type, html, media }) =>
      type === "media"
        ? figure(media)
        : type === "quote"
          ? `<blockquote>${asText(html)}</blockquote>`
          : `<p>${asText(html)}</p>`,
    );
  const spelt = String(number).replace(/\d/g, (digit) => "bcdfghjklm".charAt(Number(digit)));
  if (number % LOSS_EVERY === 0)
    blocks.splice(1, 0, `<p>Only the page shows this paragraph, which bears the mark ${spelt}.</p>`);
  const byline = asList(metadata.authors).map(
    (author) => `<a class="name" href="/people/">${names.get(asObject(author).id)}</a>`,
  );
  const date = new Date(Number(metadata.published) * 1000).toISOString();
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${asText(content.title)} | Example</title>${HEAD}</head>
    <body class="story">${TOP}<main><article><header><h1>${asText(content.title)}</h1><p class="lead">${asText(content.description)}</p>
    <p class="byline">By ${byline.join(" and ")}, <time datetime="${date}">${date.slice(0, 10)}</time></p>${figure(content.hero)}</header>
    <div class="text">${blocks.join("\n")}${SHARING}</div></article></main>${BOTTOM}</body></html>`;
}

/** Writes a mirror of these articles' pages as a tar.gz, and returns the size of all the pages. */
export async function writeSite(path: string, documents: Iterable<JsonObject>): Promise<number> {
  const names = new Map<Json | undefined, string>();
  let [number, size] = [0, 0];
  async function* tar(): AsyncGenerator<Uint8Array> {
    for (const document of documents) {
      const file = new Blob([pageOf(document, number++, names)]);
      size += file.size;
      const entry = tarBlob([{ path: `news/${asText(document.id)}/index.html`, file }]);
      yield new Uint8Array(await entry.slice(0, -TAR_END).arrayBuffer());
    }
    yield new Uint8Array(TAR_END);
  }
  await pipeline(tar, createGzip({ level: 1 }), createWriteStream(path));
  return size;
}
