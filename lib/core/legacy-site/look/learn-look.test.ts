import { expect, test } from "vitest";
import { blogPage, builderPage, documentOf, learnFrom, post, posts, type Post } from "@/test/made-up-sites";
import { valuesOf } from "./article-values";
import { stepsTo } from "./corrections";
import { learnLook } from "./learn-look";
import { readPage } from "./read-page";
import { boxesIn, isBox, slotsIn, Template, templateFor, textIn } from "./template";
import { traitsOf } from "./traits";
import { onTheClock, writeDate } from "./write-date";

const placedBy = (look: ReturnType<typeof learnFrom>) =>
  look.parts.filter(({ placed }) => placed).map(({ part }) => part);

test("it says which parts were found, and in how many pages", () => {
  const look = learnFrom(posts(6), builderPage);
  expect(placedBy(look)).toEqual(["title", "hero", "byline", "published", "body"]);
  expect(look.parts).toContainEqual({ part: "tags", placed: false, found: 0, of: 6 });
  expect(Template.parse(look.templates[0])).toEqual(look.templates[0]);
});

test.each(["\n\n", "</p><p>"])(
  "paragraphs that the export parts by %j within one block still show their wrap",
  (between) => {
    const pages = posts(4).map((p) => {
      const document = {
        content: { title: p.title, body: [{ type: "paragraph", html: p.paragraphs.join(between) }] },
      };
      return { page: readPage(builderPage(p), p.url)!, values: valuesOf({ document, objects: {} }) };
    });
    const { run, paragraph } = learnLook(pages, {}, { locale: "en", timeZone: "UTC" }).templates[0]!.wraps;
    expect([...run, ...paragraph].map(({ tag, attributes }) => attributes.class ?? tag)).toEqual([
      "w w-text",
      "in",
      "p",
      "t",
    ]);
  },
);

test("pages that show none of their article's text teach nothing", () => {
  expect(learnFrom(posts(3), () => "<p>Subscribe to read on.</p>").templates).toEqual([]);
});

test("a site with two layouts gets two templates, and an article gets the one for its kind", () => {
  const isFeature = ({ n }: Post) => n % 3 === 0;
  const { templates } = learnFrom(posts(9), (p) => (isFeature(p) ? builderPage(p) : blogPage(p)), {
    hero: isFeature,
  });
  const chosen = (hero: boolean) => templateFor(templates, traitsOf(documentOf(post(10), { hero })))?.pages;
  expect([templates.length, chosen(true), chosen(false)]).toEqual([2, 3, 6]);
});

test("a class that follows the category is given to that category's articles alone", () => {
  const body = learnFrom(posts(6), blogPage).templates[0]!.root.children.find(isBox)!;
  expect(body.attributes.class).toBe("k single");
  expect(body.classesFor).toMatchObject({ "taxonomy.category:Coast": "desk-coast" });
});

test("a list of recent articles stays the site's, although it names each page's own title", () => {
  const recent = `<ol>${posts(5)
    .map(({ title }) => `<li><a href="/">${title}</a></li>`)
    .join("")}</ol>`;
  const { root } = learnFrom(posts(5), (p) => blogPage(p, "", recent)).templates[0]!;
  expect(slotsIn(root).filter(({ slot }) => slot === "title")).toHaveLength(1);
  expect(boxesIn(root).find(({ tag }) => tag === "ol")?.children).toHaveLength(5);
});

test("a column that holds only a no-break space keeps it", () => {
  const { root } = learnFrom(posts(3), (p) => blogPage(p, "", '<div class="gap">&nbsp;</div>')).templates[0]!;
  expect(boxesIn(root).at(-1)?.children).toEqual(["\u00a0"]);
});

test("a title that was changed after the export is still found", () => {
  const { root } = learnFrom([post(1)], (p) =>
    blogPage({ ...p, title: "The heron comes home to town at last" }),
  ).templates[0]!;
  expect(slotsIn(root).map(({ slot }) => slot)).toContain("title");
  expect(textIn(root)).not.toContain("heron");
});

test("a correction made in one page applies to all, and one can say that a part has no place", () => {
  const initials = (p: Post) => blogPage({ ...p, authors: [`Staff ${p.subject}`] });
  expect(placedBy(learnFrom(posts(5), initials))).not.toContain("byline");
  const byline = stepsTo(readPage(initials(post(0)), post(0).url)!.root, [0, 1, 0, 3, 0]);
  const look = learnFrom(posts(5), initials, { corrections: { byline, tags: null } });
  expect(placedBy(look)).toEqual([
    "title",
    "description",
    "hero",
    "byline",
    "published",
    "categories",
    "body",
  ]);
  expect(textIn(look.templates[0]!.root)).not.toMatch(/Staff|watch/);
});

test.each([
  ["en", "{MMM:upper} {do}, {yyyy} at {h}:{mm} {a:upper}M", "DEC 22nd, 2019 at 2:05 PM"],
  ["en-US", "{MM}/{dd}/{yyyy}", "12/22/2019"],
  ["en", "{dd}.{MM}.{yy}", "22.12.19"],
  ["pt", "{d} de {MMMM:capital} de {yyyy}, {HH}h{mm}", "22 de Dezembro de 2019, 14h05"],
  ["ru", "{d} {MMMM} {yyyy}", "22 декабря 2019"],
  ["ja", "{yyyy}年{M}月{d}日", "2019年12月22日"],
])("dates in %s as %s are learnt", (locale, pattern, expected) => {
  const pageOf = (p: Post) =>
    `<html lang="${locale}"><h1>${p.title}</h1><p>${writeDate(pattern, p.date.getTime(), locale)}</p><div><p>${p.paragraphs.join("<p>")}</div>`;
  const { root } = learnFrom(posts(7), pageOf).templates[0]!;
  const date = slotsIn(root).find(({ slot }) => slot === "date")!;
  const line = boxesIn(root).find(({ children }) => children.includes(date))!;
  const learnt = date.item!.map(textIn).join("") + textIn(line);
  expect(writeDate(learnt, Date.UTC(2019, 11, 22, 14, 5), date.locale!)).toBe(expected);
});

test("a date is written by the clock of the site's time zone", () => {
  const written = (zone: string) =>
    writeDate("{d} {HH}:{mm}", onTheClock(Date.UTC(2019, 6, 1, 23, 30), zone), "en");
  expect(["UTC", "Asia/Kolkata", "America/Lima"].map(written)).toEqual(["1 23:30", "2 05:00", "1 18:30"]);
});
