import { insertBlock } from "@/lib/core/fixes/insert-block";
import { excerpt } from "@/lib/core/fixes/show-value";
import { givenPage, pageRule } from "./page-rule";

const quoted = (text = ""): string => `“${excerpt(text, 0, 100)}”`;
const CHOICES = "Restore it from the page, or leave it out.";
const FURNITURE =
  "If the site adds the same thing to many pages, dismiss it once for all under Settings, Saved site.";

const tickets = { type: "paragraph", html: "Tickets go on sale tomorrow." };
const lostParagraph = givenPage({
  rule: "page-text",
  part: "paragraph",
  path: "/content/body/1",
  shown: tickets.html,
  proof: { holds: "ticketsgoonsaletomorrow", times: 1 },
  restore: [insertBlock(tickets, 1, 0)],
});

export const pageText = pageRule({
  id: "page-text",
  title: "Text that the export lost",
  help: `The article’s saved page shows a paragraph, or a part of one, that the export lacks. Quotes, dashes and white space are no difference. ${FURNITURE}`,
  restore: "Restore the text from the page",
  message: ({ part, shown }) =>
    `The saved page has ${part === "words" ? "words" : `${part === "introduction" ? "an" : "a"} ${part}`} here that the export lacks: ${quoted(shown)}. Readers would not see this in Graf.ly. ${CHOICES}`,
  good: [
    {
      title: "An editor has put the paragraph back",
      set: { "/content/body/2": tickets },
      given: lostParagraph,
    },
  ],
  bad: [
    {
      title: "The page has one more paragraph",
      set: {},
      given: lostParagraph,
      at: "/content/body/1",
      fixed: { "/content/body/2": tickets },
    },
  ],
});

const quay = "https://example.org/quay.jpg";
const lostHero = givenPage({
  rule: "page-image",
  part: "hero",
  path: "/content/hero",
  shown: quay,
  proof: { holds: quay, times: 1 },
  restore: [{ pointer: "/content/hero", op: "set", value: { type: "image", id: "quay" } }],
});

export const pageImage = pageRule({
  id: "page-image",
  title: "Picture that the export lost",
  help: `The article’s saved page shows a picture, in the body or as the hero, that the export lacks. Another size of the same picture is no difference. ${FURNITURE}`,
  restore: "Restore the picture from the page",
  message: ({ part, shown, detail, restore }) =>
    `The saved page has ${part === "hero" ? "a hero picture" : "a picture here"} that the export lacks: ${excerpt(shown, 0, 200)}${detail ? `, with the caption ${quoted(detail)}` : ""}. ${restore ? CHOICES : "The saved copy does not give its address on the site, so it cannot be restored from there."}`,
  good: [{ title: "The article has its hero again", set: {}, given: lostHero }],
  bad: [
    {
      title: "The page has a hero, and the export has none",
      set: { "/content/hero": undefined },
      given: lostHero,
      at: "/content/hero",
      fixed: { "/content/hero/id": "quay" },
    },
  ],
});

const dawn = "The quay at dawn";
const lostCaption = givenPage({
  rule: "page-caption",
  part: "caption",
  path: "/content/hero",
  shown: dawn,
  proof: { holds: "thequayatdawn", times: 1 },
  restore: [{ pointer: "/description", op: "append-words", value: dawn }],
  medium: "media.image:quay",
});

export const pageCaption = pageRule({
  id: "page-caption",
  title: "Caption that the export lost",
  help: "The export has the picture, but not the caption or credit that the saved page shows with it. A restored caption belongs to the picture, in every article that uses it.",
  restore: "Restore the caption from the page",
  message: ({ shown }) =>
    `On the saved page this has a caption that the export lacks: ${quoted(shown)}. ${CHOICES}`,
  good: [
    {
      title: "The picture has its caption again",
      set: { "/objects/media/0/description": dawn },
      given: lostCaption,
    },
  ],
  bad: [
    {
      title: "The hero has a caption only on the page",
      set: {},
      given: lostCaption,
      at: "/content/hero",
      fixed: { "/objects/media/0/description": dawn },
    },
  ],
});

const board = "https://example.org/board";
const linked = `The <a href="${board}">harbour board</a> voted for the service on Monday.`;
const lostLink = givenPage({
  rule: "page-link",
  part: "link",
  path: "/content/body/0",
  shown: board,
  detail: "harbour board",
  proof: { holds: "harbourboard", times: 1 },
  restore: [
    {
      pointer: "/content/body/0/html",
      op: "link-words",
      value: { after: "the", words: "harbourboard", href: board },
    },
  ],
});

export const pageLink = pageRule({
  id: "page-link",
  title: "Link that the export lost",
  help: `Words that are a link on the saved page are plain text in the export. ${FURNITURE}`,
  restore: "Restore the link from the page",
  before: ({ detail = "" }) => detail,
  message: ({ shown, detail }) =>
    `On the saved page, ${quoted(detail)} is a link to ${excerpt(shown, 0, 200)}. The export has only the words. ${CHOICES}`,
  good: [{ title: "The words are a link again", set: { "/content/body/0/html": linked }, given: lostLink }],
  bad: [
    {
      title: "The words are a link only on the page",
      set: {},
      given: lostLink,
      at: "/content/body/0",
      fixed: { "/content/body/0/html": linked },
    },
  ],
});

const film = "https://example.org/crossing.mp4";
const video = { type: "video", id: "film" };
const lostFilm = givenPage({
  rule: "page-embed",
  part: "embed",
  path: "/content/body/1",
  shown: film,
  proof: { holds: film, times: 1 },
  restore: [
    { pointer: "/objects/media", op: "append-once", value: { ...video, url: film, migrate: true } },
    insertBlock({ type: "media", media: video }, 1, 0),
  ],
});

export const pageEmbed = pageRule({
  id: "page-embed",
  title: "Player or map that the export lost",
  help: `The article’s saved page has a player, map or other frame that the export lacks. A restored frame is a gap, which is settled like any other from its site. ${FURNITURE}`,
  restore: "Restore it from the page",
  message: ({ shown }) =>
    `The saved page has a player, map or other frame here that the export lacks: ${excerpt(shown, 0, 200)}. ${CHOICES}`,
  good: [
    {
      title: "The article has the video again",
      set: {
        "/objects/media/1": { ...video, url: film, migrate: true },
        "/content/body/2": { type: "media", media: video },
      },
      given: lostFilm,
    },
  ],
  bad: [
    {
      title: "The page has a video",
      set: {},
      given: lostFilm,
      at: "/content/body/1",
      fixed: { "/content/body/2/media/id": "film" },
    },
  ],
});
