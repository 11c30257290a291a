import type { Draft } from "./draft";
import type { Random } from "./random";
import { phrase, sentence } from "./words";

type Spoil = (article: Draft, random: Random) => void;

const markup =
  (html: (random: Random) => string): Spoil =>
  (article, random) =>
    void article.content.body.push({ type: "paragraph", html: html(random) });

const imageUrl =
  (url: (id: string) => string): Spoil =>
  (article) =>
    void article.objects.media.push({
      type: "image",
      id: `${article.id}-x`,
      url: url(article.id),
      migrate: true,
    });

const inMilliseconds = (article: Draft): void => {
  article.metadata.updated = Number(article.metadata.updated) * 1000;
};

/** Errors, warnings and gaps, commonest first. */
const FAULTS: Spoil[] = [
  markup((r) => `${sentence(r)} <img src="https://media.example.org/inline/${r.between(1, 1e6)}.jpg">`),
  inMilliseconds,
  markup((r) => `As eleiÃ§Ãµes ${phrase(r, 6, 12)}.`),
  markup(
    (r) =>
      `<iframe src="https://${r.pick(["video", "maps", "audio"])}.example.net/${r.between(1, 1e6)}"></iframe>`,
  ),
  imageUrl((id) => `https://media.example.org/eleições/${id}.jpg`),
  markup((r) => `<table><tr><td>${phrase(r, 1, 2)}</td><td>${r.between(1, 99)}%</td></tr></table>`),
  (article, r) => void (article.content.kicker = phrase(r, 1, 3)),
  markup((r) => `<span style="color: red">${sentence(r)}</span>`),
  imageUrl((id) => `/uploads/${id}.jpg`),
  markup((r) => `${sentence(r)} <a href="/archive/${r.between(1, 1e6)}">${phrase(r, 2, 4)}</a>`),
  (article, r) => void article.metadata.authors.push({ id: `departed-${r.zipf(50)}` }),
  markup((r) => `[gallery ids="${r.between(1, 9999)},${r.between(1, 9999)}"]`),
  (article) =>
    void (article.metadata.updated = new Date(Number(article.metadata.updated) * 1000).toISOString()),
  (article) => void (article.content.title += " &amp;amp; more"),
  (article, r) => void article.metadata.related.push({ type: "article", id: `lost-${r.between(1, 1e6)}` }),
  (article, r) => void article.content.body.push({ type: "poll", question: sentence(r) }),
  markup((r) => `${sentence(r)} <script src="https://widgets.example.net/share.js"></script>`),
  markup((r) => `<strong><em>${phrase(r, 2, 4)}</strong></em> ${sentence(r)}`),
  (article) => void (article.content.title = ""),
];

export function spoil(article: Draft, random: Random): void {
  FAULTS[random.zipf(FAULTS.length)]?.(article, random);
}
