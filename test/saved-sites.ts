import { analyse } from "@/lib/core/check/analyse";
import { link } from "@/lib/core/check/link";
import { MemorySet } from "@/lib/core/check/memory-set";
import type { Json, JsonObject } from "@/lib/core/format/json";
import { fileAddress } from "@/lib/core/legacy-site/intake/file-address";
import { siteFileOf } from "@/lib/core/legacy-site/intake/site-file";
import { MemorySite, type ArticleResult } from "@/lib/core/legacy-site/memory-site";
import { articleValues } from "@/lib/core/legacy-site/parts/article-values";
import { PAGE_FACT, type PageDifference } from "@/lib/core/model/page-difference";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Change } from "@/lib/core/model/types";
import { tarBlob } from "@/components/archive/upload/tar-blob";

export const SITE = "https://www.gazette.example/";

export interface Post {
  n: number;
  title: string;
  authors: string[];
  published: number;
  hero: string;
  heroCaption: string;
  /** The second has a link. A picture follows the second, and a player the third. */
  paragraphs: string[];
  picture: string;
  caption: string;
  player: string;
}

export interface Theme {
  name: string;
  /** What its words are made of. */
  syllables: string[];
  space: string;
  page(post: Post, others: Post[]): string;
  list(posts: Post[]): string;
}

export function postsOf({ syllables, space }: Theme, count: number): Post[] {
  let seed = 7;
  const next = (below: number) => (seed = (seed * 48271) % 2147483647) % below;
  const word = () => Array.from({ length: 2 + next(2) }, () => syllables[next(syllables.length)]).join("");
  const words = (length: number) => Array.from({ length }, word).join(space);
  const staff = Array.from({ length: 5 }, () => `${word()} ${word()}`);
  return Array.from({ length: count }, (_, n) => ({
    n,
    title: words(6),
    authors: n % 3 === 0 ? [staff[n % 5]!, staff[(n + 1) % 5]!] : [staff[n % 5]!],
    published: Date.UTC(2015, n % 12, 13 + (n % 15), 9) / 1000,
    hero: `${SITE}img/hero-${n}.jpg`,
    heroCaption: words(7),
    paragraphs: [
      `${words(12)}. ${words(14)}.`,
      `${words(9)} <a href="https://source.example/${n}">${words(2)}</a> ${words(12)}.`,
      `${words(10)}, “${words(8)}”. ${words(12)}.`,
      `${words(24)}.`,
    ],
    picture: `${SITE}img/photo-${n}.jpg`,
    caption: words(8),
    player: `https://video.example/embed/clip${1000 + n}`,
  }));
}

export const pathOf = ({ n }: Post) => `news/story-${n}/index.html`;
const hrefOf = ({ n }: Post) => `/news/story-${n}/`;
const small = (url: string) => url.replace(SITE, "../../").replace(".jpg", "-640x480.jpg");
const day = ({ published }: Post, locale: string) =>
  new Intl.DateTimeFormat(locale, { dateStyle: "long", timeZone: "UTC" }).format(published * 1000);
const plain = (html = "") => html.replace(/<[^>]*>/g, "");

/** A page builder: the body is spread over sibling boxes, among which stand the site's own. */
const builder: Theme = {
  name: "a page builder, in German",
  syllables: "ber gen ha fen lich mü ster tag ver un keit schi wald ro stra dor".split(" "),
  space: " ",
  page(post, [other, another]) {
    const box = (kind: string, inner: string) =>
      `<div class="w w-${post.n}7 ${kind}"><div class="in">${inner}</div></div>`;
    const [a, b, c, d] = post.paragraphs.map((text) => `<p>${text}</p>`);
    const teaser = (each = post) =>
      `<div><img src="${small(each.hero)}"><a href="${hrefOf(each)}">${each.title}</a></div>`;
    return `<!doctype html><html lang="de"><head><title>${post.title} | Gazette</title><meta property="og:image" content="${post.hero}"></head>
      <body class="einzel"><div class="kopf"><h1><a href="/">Gazette</a></h1><p>Heute ist der 21. Dezember 2020</p></div><div class="seite">
      <div class="oben"><figure><img src="data:image/gif;base64,R0" data-src="${small(post.hero)}"><figcaption>${post.heroCaption}</figcaption></figure>
      <h1>${post.title}</h1><div class="zeile">Von ${post.authors.map((name) => `<span class="wer">${name}</span>`).join(" und ")} am ${day(post, "de")}</div></div>
      <div class="bau">${box("tx", `${a}${b}`)}
      ${box("bi", `<div><img src="${small(post.picture)}"><div class="bu">${post.caption}</div></div>`)}
      ${box("tx", `<p><b>Lesen Sie auch:</b> <a href="${hrefOf(other!)}">${other!.title}</a></p>${c}`)}
      ${box("wb", "Anzeige")}${box("vi", `<iframe src="${post.player}?autoplay=0"></iframe>`)}${box("tx", d!)}
      ${box("tx", "<p>Alle Angaben ohne Gewähr. Die Redaktion haftet nicht für die Inhalte fremder Seiten.</p>")}
      ${box("te", `<a href="https://share.example/?u=${post.n}"><img src="/img/teilen.png"></a> ${post.n + 2} Mal geteilt`)}
      ${box("me", `<h3>Mehr zum Thema</h3>${teaser(other)}${teaser(another)}`)}</div></div>
      <div class="rand"><p>${plain(other!.paragraphs[0])}</p></div></body></html>`;
  },
  list: (posts) =>
    `<html lang="de"><title>Hafen | Gazette</title><body class="liste"><div class="seite"><div class="oben"><h1>Hafen</h1></div><div class="bau">${posts
      .map(
        (post) =>
          `<h2><a href="${hrefOf(post)}">${post.title}</a></h2>${post.paragraphs.map((text) => `<p>${text}</p>`).join("")}`,
      )
      .join("")}</div></div>`,
};

/** An old site: tables for layout, no classes, and line breaks for paragraphs. */
const tables: Theme = {
  name: "layout tables without classes, in Russian",
  syllables: "го род ка ми ро ле на ст ва по ре ки ду же ти ны".split(" "),
  space: " ",
  page(post, [other]) {
    const [a, b, c, d] = post.paragraphs;
    return `<HTML><HEAD><TITLE>Газета - ${post.title}</TITLE></HEAD><BODY><TABLE><TR><TD><A HREF="/">Главная</A><BR><A HREF="${hrefOf(other!)}">${other!.title}</A>
      <TD><H2>${post.title}</H2><P>${post.authors.map((name) => `<I>${name}</I>`).join(", ")}, ${day(post, "ru")}
      <CENTER><IMG SRC="${post.hero}"><BR><SMALL>${post.heroCaption}</SMALL></CENTER>
      <DIV>${a}<BR><BR>${b}<TABLE><TR><TD><IMG SRC="${post.picture}"><TR><TD>${post.caption}</TABLE>
      ${c}<BR><BR><EMBED SRC="${post.player}"><BR><BR>${d}<BR><BR>Перепечатка только с разрешения редакции.</DIV>
      </TABLE><P>© Газета</BODY></HTML>`;
  },
  list: (posts) =>
    `<HTML><TITLE>Газета</TITLE><TABLE><TR><TD><TD><H2>Новости</H2><DIV>${posts.map((post) => `<A HREF="${hrefOf(post)}">${post.title}</A><BR><BR>`).join("")}</DIV></TABLE>`,
};

/** No box around the body: title, byline, paragraphs, tags and comments are all siblings. */
const flat: Theme = {
  name: "one box for everything, in Japanese",
  syllables: [..."港町海山川空雨風道橋市民学校電車新聞会議のにをはがでとも"],
  space: "",
  page(post, [other, another]) {
    const [a, b, c, d] = post.paragraphs.map((text) => `<p>${text}</p>`);
    const figure = (url: string, caption: string) =>
      `<figure><a href="${url}"><img src="${small(url)}"></a><figcaption>${caption}</figcaption></figure>`;
    const comment = (each = post) =>
      `<li><b>${each.authors[0]}</b> <time>2020年1月${each.n + 1}日</time><p>${plain(each.paragraphs[3])}</p><a href="/reply?c=${each.n}">返信</a></li>`;
    return `<!doctype html><html lang="ja"><meta charset="utf-8"><title>${post.title}｜新報</title><nav><a href="/">新報</a></nav>
      <article><h1>${post.title}</h1><p class="m">${day(post, "ja")} ${post.authors.map((name) => `<a href="/by">${name}</a>`).join("・")}</p>
      ${figure(post.hero, post.heroCaption)}${a}${b}${figure(post.picture, post.caption)}${c}<iframe src="${post.player}"></iframe>${d}
      <p class="t">タグ：<a href="/tag/${post.n}">${other!.title.slice(0, 4)}</a></p>
      ${post.n % 2 ? `<section><h2>コメント</h2><ol>${comment(other)}${comment(another)}</ol></section>` : ""}</article>`;
  },
  list: (posts) =>
    `<html lang="ja"><title>新報</title>${posts.map((post) => `<article><h1><a href="${hrefOf(post)}">${post.title}</a></h1><p class="m">${day(post, "ja")}</p><p>${post.paragraphs[0]}</p></article>`).join("")}`,
};

export const THEMES = [builder, tables, flat];

/** The complete export of a post. */
export function exportOf(post: Post) {
  const [a, b, c, d] = post.paragraphs.map((html) => ({
    type: "paragraph",
    html: html.replace(/[“”]/g, '"'),
  }));
  const image = (id: string, url: string, description: string) => ({
    type: "image",
    id: `${id}-${post.n}`,
    url,
    migrate: true,
    description: description as string | undefined,
  });
  const [hero, picture] = [
    image("hero", post.hero, post.heroCaption),
    image("photo", post.picture, post.caption),
  ];
  const player = { type: "paragraph", html: `<iframe src="${post.player}"></iframe>` };
  return {
    id: `story-${post.n}`,
    content: {
      title: post.title,
      hero: { type: "image", id: hero.id } as JsonObject | undefined,
      body: [a, b, { type: "media", media: { type: "image", id: picture.id } }, c, player, d] as JsonObject[],
    },
    metadata: { published: post.published, authors: post.authors.map((name) => ({ id: name })) },
    objects: { media: [hero, picture], authors: post.authors.map((name) => ({ id: name, name })) },
    opaque_data: { url: new URL(hrefOf(post), SITE).href } as JsonObject,
  };
}

export type Files = Record<string, string | Buffer>;

/** A mirror of the site, with a home page and a tag page that show articles too. */
export function mirrorOf(theme: Theme, posts: Post[]): Files {
  const others = (n: number) => [1, 2].map((step) => posts[(n + step) % posts.length]!);
  return {
    ...Object.fromEntries(posts.map((post, at) => [pathOf(post), theme.page(post, others(at))])),
    "index.html": theme.list(posts.slice(0, 3)),
    "tag/harbour/index.html": theme.list(posts.slice(-1)),
  };
}

export async function tarOf(files: Files): Promise<Buffer<ArrayBuffer>> {
  const picked = Object.entries(files).map(([path, content]) => ({
    path,
    file: new Blob([new Uint8Array(Buffer.from(content))]),
  }));
  return Buffer.from(await tarBlob(picked).arrayBuffer());
}

export async function compareWith(files: Files, documents: object[], siteUrl: string | null = SITE) {
  const site = new MemorySite();
  for (const [path, content] of Object.entries(files))
    site.add(siteFileOf({ path, url: fileAddress(path, siteUrl) }, Buffer.from(content)));
  const articles = {
    count: documents.length,
    at: (at: number) => articleValues(documents[at] as JsonObject, () => undefined, ""),
  };
  const model = await site.learn(articles);
  const results: ArticleResult[] = [];
  for await (const result of site.compare(articles, model)) results.push(result);
  return { model, results, withoutArticle: site.pagesWithoutArticle(model).map(({ path }) => path) };
}

/** The findings of the comparison and the outgoing document, with these changes. */
export function checkWith(document: object, differences: PageDifference[], changes: Change[] = []) {
  const text = JSON.stringify(document);
  const analysis = analyse({ text, value: JSON.parse(text) }, changes, DEFAULT_POLICY);
  if (analysis.kind === "unreadable") throw new Error("Not a document.");
  const set = new MemorySet();
  set.add(analysis, { file: "", line: 1 });
  const facts = { [PAGE_FACT]: JSON.parse(JSON.stringify(differences)) as Json };
  const { findings, needs } = link(
    analysis,
    { documentId: 0, standing: "current", rival: null, facts },
    set,
    DEFAULT_POLICY,
  );
  const objects = needs.map(({ key, json }) => [key.split(/[.:]/)[0], JSON.parse(json)]);
  const group = (kind: string) => objects.filter(([own]) => own === kind).map(([, object]) => object);
  return {
    findings: findings.filter(({ rule }) => rule.startsWith("page-")),
    errors: findings.filter(({ level }) => level === "error"),
    sent: { ...JSON.parse(analysis.body), objects: { media: group("media"), authors: group("author") } },
  };
}
