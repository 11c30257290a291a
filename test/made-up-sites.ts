import { zipSync } from "fflate";
import { valuesOf } from "@/lib/core/legacy-site/look/article-values";
import type { Corrections } from "@/lib/core/legacy-site/look/corrections";
import { learnLook } from "@/lib/core/legacy-site/look/learn-look";
import { readPage } from "@/lib/core/legacy-site/look/read-page";
import { definitionsOf } from "@/lib/server/archive/preview-model/referenced-keys";

export const SITE = "https://gazette.example";

const SUBJECTS = "otter heron badger curlew ferret marten plover weasel lapwing dunlin stoat avocet".split(
  " ",
);
const WRITERS = ["Ada Brook", "Ben Cole", "Cleo Dunn"];
const DESKS = ["Coast", "Valley", "Uplands"];

/** The values of the nth article. All its own words hold its subject, so a test can see them show through. */
export function post(n: number) {
  const subject = SUBJECTS[n % SUBJECTS.length]!;
  return {
    n,
    id: String(4100 + n),
    subject,
    url: `${SITE}/news/${subject}/`,
    title: `The ${subject} comes back to town`,
    description: `Nobody had seen a ${subject} here for years.`,
    authors: n % 2 ? [WRITERS[n % 3]!, WRITERS[(n + 1) % 3]!] : [WRITERS[n % 3]!],
    desk: DESKS[n % 3]!,
    tags: n % 4 ? [`${subject} watch`, `${subject} facts`] : [`${subject} watch`],
    date: new Date(Date.UTC(2019, n % 12, 3 + 2 * (n % 12), 14, 5)),
    hero: `${SITE}/media/${subject}-hero.svg`,
    picture: `${SITE}/media/${subject}-close.svg`,
    caption: `A ${subject} at the weir`,
    quote: `I never thought to see a ${subject} from my kitchen.`,
    paragraphs: ["First", "Second", "Third", "Fourth"].map(
      (nth) =>
        `${nth} of all, the ${subject} was seen by the river, where it stayed for most of a long afternoon.`,
    ),
  };
}

export type Post = ReturnType<typeof post>;

export function documentOf(p: Post, { hero = true } = {}) {
  const paragraph = (at: number) => ({ type: "paragraph", html: p.paragraphs[at]! });
  const terms = [{ type: "category", name: p.desk }, ...p.tags.map((name) => ({ type: "tag", name }))];
  return {
    id: `post-${p.id}`,
    legacy_id: p.id,
    content: {
      title: p.title,
      description: p.description,
      ...(hero && { hero: { type: "image", id: `hero-${p.id}` } }),
      body: [
        paragraph(0),
        paragraph(1),
        paragraph(2),
        { type: "quote", html: p.quote, author_names: [`Mrs ${p.subject}`] },
        { type: "media", media: { type: "image", id: `close-${p.id}` } },
        paragraph(3),
      ],
    },
    metadata: {
      published: p.date.getTime() / 1000,
      authors: p.authors.map((id) => ({ id })),
      taxonomies: terms.map(({ type, name }) => ({ type, id: name })),
    },
    objects: {
      authors: p.authors.map((name) => ({ id: name, name })),
      taxonomies: terms.map((term) => ({ ...term, id: term.name })),
      media: [
        { type: "image", id: `hero-${p.id}`, url: p.hero },
        { type: "image", id: `close-${p.id}`, url: p.picture, description: p.caption },
      ],
    },
    opaque_data: { url: p.url },
  };
}

export function modelOf(p: Post, options?: { hero?: boolean }) {
  const document = documentOf(p, options);
  return { document, objects: Object.fromEntries(definitionsOf(document)), articles: {} };
}

const written = (p: Post, locale: string, options: Intl.DateTimeFormatOptions) =>
  p.date.toLocaleDateString(locale, { ...options, timeZone: "UTC" });
const links = (names: string[], between: string) =>
  names.map((name) => `<a href="/of/${name}">${name}</a>`).join(between);

/** A blog: a menu that names the desks, comments, neighbours, and classes for each post. */
export function blogPage(
  p: Post,
  head = '<link rel="stylesheet" href="../../theme/main.css?v=2">',
  extra = "",
) {
  const [a, b, c, d] = p.paragraphs;
  return `<!doctype html><html lang="en"><head><title>${p.title}</title>${head}</head>
<body class="k single item-${p.id} desk-${p.desk.toLowerCase()}">
<div class="a1"><a href="/">The Gazette</a><ul>${[...DESKS, "About"].map((name) => `<li><a href="/of/${name}">${name}</a></li>`).join("")}</ul></div>
<div class="a2"><div class="a3" id="item-${p.id}">
  <span class="b0">${links([p.desk], "")}</span>
  <h1 class="b1">${p.title}</h1><p class="b2">${p.description}</p>
  <div class="b3">By ${links(p.authors, " and ")} on <time datetime="${p.date.toISOString()}">${written(p, "en-US", { dateStyle: "long" })}</time> · <a href="#c">${p.n + 1} comments</a></div>
  <div class="b4"><img class="wide" src="/media/${p.subject}-hero-640x360.svg" alt="${p.subject}"></div>
  <div class="b5"><p class="first">${a}</p><p>${b}</p><p>${c}</p>
    <div class="pull"><blockquote><p>${p.quote}</p></blockquote><span class="who">— <b>Mrs ${p.subject}</b></span></div>
    <div class="pic n${p.id}" style="width:${300 + p.n}px"><a href="${p.picture}"><img src="${p.picture}" alt="${p.caption}"></a><p class="cap">${p.caption}</p></div>
    <p>${d}</p></div>
  <ul class="b6"><li>Tagged</li>${p.tags.map((name) => `<li><a href="/tag/${name}">${name}</a></li>`).join("")}</ul>
  <div class="b7"><a href="${post(p.n + 5).url}">${post(p.n + 5).title}</a></div>
  <div class="b8"><h3>Comments</h3><div><b>Reader of ${p.subject}</b><p>What a fine ${p.subject} that is, and how well it is described.</p></div></div>
</div><aside class="a4"><h3>Subscribe</h3></aside></div>
<footer>© The Gazette</footer>${extra}</body></html>`;
}

/** A page builder: each part in boxes of its own, a hero as a background, and the date in German. */
export function builderPage(p: Post) {
  let count = 0;
  const widget = (kind: string, html: string) =>
    `<div class="w w-${kind} e${p.id}${count++}"><div class="in">${html}</div></div>`;
  const [a, b, c, d] = p.paragraphs.map((text) => `<p><span class="t">${text}</span></p>`);
  return `<!doctype html><html lang="de"><body><header><div class="logo">Anzeiger</div></header><section><div class="col">
${widget("cover", `<div class="bg" style="background-image:url(${p.hero})"></div>`)}
${widget("head", `<h2>${p.title}</h2>`)}
${widget("info", `<span>${p.authors.join(", ")}</span> | <span>${written(p, "de", { dateStyle: "full" })} um 14:05 Uhr</span>`)}
${widget("text", `${a}${b}${c}`)}${widget("quote", `<blockquote>${p.quote}</blockquote>`)}
${widget("image", `<figure><img data-src="${p.picture}" src="data:image/gif;base64,R0"><figcaption>${p.caption}</figcaption></figure>`)}
${widget("text", d!)}${widget("share", "Teilen")}</div></section></body></html>`;
}

/** An old site: no doctype, tables, and line breaks between paragraphs. */
export function tablePage(p: Post) {
  const day = written(p, "en-GB", { day: "2-digit", month: "2-digit", year: "2-digit" });
  return `<body bgcolor="#ffffee"><table width="700"><tr><td width="150"><font size="1">Front page</font></td>
<td><table><tr><td><font size="5"><b>${p.title}</b></font></td></tr><tr><td><i>${day} - ${p.authors.join(" / ")}</i></td></tr>
<tr><td><font face="Verdana">${p.paragraphs.join("<br><br>")}</font></td></tr></table></td></tr></table></body>`;
}

export const posts = (count: number): Post[] => Array.from({ length: count }, (_, n) => post(n));

export function learnFrom(
  given: Post[],
  pageOf: (p: Post) => string,
  { corrections = {}, hero = () => true }: { corrections?: Corrections; hero?: (p: Post) => boolean } = {},
) {
  const pages = given.map((p) => ({
    page: readPage(pageOf(p), p.url)!,
    values: valuesOf(modelOf(p, { hero: hero(p) })),
  }));
  return learnLook(pages, corrections, { locale: "en-GB", timeZone: "UTC" });
}

export const PICTURE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="200"><rect width="300" height="200"/></svg>';

/** A mirror as a zip: these articles' pages, all their pictures, and the blog's stylesheets. */
export function mirrorOf(
  saved: Post[],
  pageOf: (p: Post) => string = blogPage,
  more: Record<string, string | Uint8Array> = {},
) {
  const files = {
    "theme/main.css":
      '@import "parts/type.css"; body > .a2 { width: 500px; margin: auto } button { display: none }',
    "theme/parts/type.css":
      ".b1 { color: rgb(1, 2, 3); background: url(../rule.svg) } .b5 > p { font: 21px monospace }",
    "theme/rule.svg": PICTURE.replace("<rect", '<rect fill="none"'),
    ...Object.fromEntries(
      posts(12).flatMap(({ subject }) =>
        ["hero-640x360", "close"].map((name) => [`media/${subject}-${name}.svg`, PICTURE]),
      ),
    ),
    ...Object.fromEntries(saved.map((p) => [`news/${p.subject}/index.html`, pageOf(p)])),
    ...more,
  };
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)])),
  );
}
