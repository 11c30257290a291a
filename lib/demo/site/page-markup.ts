import { asList, asObject, asText, type JsonObject } from "@/lib/core/format/json";
import { AUTHORS } from "@/lib/demo/authors";
import { MEDIA, type MediumName } from "@/lib/demo/media";
import { SAMPLE_PAPER } from "@/lib/demo/paper";
import type { Story } from "@/lib/demo/story";
import { TAXONOMIES } from "@/lib/demo/taxonomies";

const DESKS = ["Town", "Business", "Culture", "Sport", "Nature"];

const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

export const addressOf = ({ published, slug }: Story): string => `/${published.slice(0, 4)}/${slug}`;

const link = (folder: string, name: string): string =>
  `<a href="/${folder}/${encodeURIComponent(name.toLowerCase())}">${name}</a>`;

export function page(title: string, content: string): string {
  return `<!doctype html>
<html lang="en-GB"><head><meta charset="utf-8"><title>${title} | ${SAMPLE_PAPER.masthead}</title>
<link rel="stylesheet" href="/assets/site.css?v=7"></head>
<body><header class="band"><p class="paper"><a href="/">${SAMPLE_PAPER.masthead}</a></p><p>${SAMPLE_PAPER.tagline}</p></header>
<nav class="desks" aria-label="Desks"><ul>${DESKS.map((desk) => `<li>${link("desk", desk)}</li>`).join("")}</ul></nav>
<div class="sheet">${content}
<aside class="rail" aria-label="From the Courier">
<section><h2>Got a story?</h2><p>Ring the news desk, or call in at 4 Fore Street. The kettle is on.</p></section>
<section><h2>In print</h2><p>Every Saturday, with the tide table and eight pages of sport.</p></section>
</aside></div>
<footer class="small-print">© The Selmouth Courier. An invented newspaper.</footer></body></html>`;
}

function figure(name: MediumName, classes: string): string {
  const { url, title, description } = asObject(MEDIA[name]);
  return (
    `<figure class="${classes}"><img src="/pictures/${asText(url).split("/").at(-1)}" alt="">` +
    `<figcaption><span><b>${asText(title)}</b> ${asText(description)}</span> <small>${asText(AUTHORS.callum.name)}</small></figcaption></figure>`
  );
}

export const mediumIn = (block: JsonObject): MediumName =>
  asText(asObject(block.media).id).replace(SAMPLE_PAPER.idPrefix, "") as MediumName;

function blockMarkup(block: Story["body"][number]): string {
  if (typeof block === "string") return /^<(h2|ul|ol)/.test(block) ? block : `<p>${block}</p>`;
  if (block.type === "media") return figure(mediumIn(block), "shot");
  const names = asList(block.author_names).join(", ");
  return `<blockquote class="said"><p>${asText(block.html)}</p>${names && `<cite>${names}</cite>`}</blockquote>`;
}

export function storyPage(story: Story, next: Story): string {
  const { title, description, hero, by, filed, body, published } = story;
  const terms = (...types: string[]): string[] =>
    filed
      .map((name) => TAXONOMIES[name])
      .flatMap(({ type, name }) => (types.includes(asText(type)) ? [asText(name)] : []));
  const names = by.map((byline) =>
    asText(asObject(AUTHORS[typeof byline === "string" ? byline : byline.author]).name),
  );
  const tags = terms("tag").map((name) => link("topic", name));
  return page(
    title,
    `<main class="piece"><article class="hentry">
<p class="filed">${terms("category", "genre", "label")
      .map((name) => link("desk", name))
      .join(" / ")}</p>
<h1>${title}</h1>
${description ? `<p class="sell">${description}</p>` : ""}
<p class="credits">By ${names.map((name) => link("writer", name)).join(" and ")} · <time datetime="${published}">${DAY.format(new Date(published))}</time></p>
${hero ? figure(hero, "shot top-shot") : ""}
<div class="copy">${body.map(blockMarkup).join("\n")}</div>
${tags.length > 0 ? `<p class="topics"><b>More on</b> ${tags.join(" ")}</p>` : ""}
</article>
<p class="onward">Next: <a rel="next" href="${addressOf(next)}">${next.title}</a></p></main>`,
  );
}
