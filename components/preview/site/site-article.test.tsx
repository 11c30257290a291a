import { renderToStaticMarkup } from "react-dom/server";
import { describe, expect, test } from "vitest";
import { ArticlePage } from "@/components/preview/article-page";
import { Appearance } from "@/lib/api/appearance";
import type { PreviewModel } from "@/lib/api/preview";
import { plainText } from "@/lib/core/html/plain-text";
import type { Template } from "@/lib/core/legacy-site/look/template";
import { blogPage, builderPage, learnFrom, modelOf, post, posts, tablePage } from "@/test/made-up-sites";

/** The markup without what Galley adds for its own tools. */
function draw(template: Template, model: PreviewModel): string {
  const look = {
    appearance: Appearance.parse({}),
    stylesheet: null,
    allowedHosts: ["gazette.example"],
    siteAddress: null,
  };
  return renderToStaticMarkup(<ArticlePage model={model} look={look} template={template} mayAllow={false} />)
    .replace(/<\/?galley-part[^>]*>| data-[a-z]+="[^"]*"/g, "")
    .replace(/\s+/g, " ");
}

const other = post(11);

describe.each([1, 2, 8])("a blog, from %i of its pages", (count) => {
  const [template] = learnFrom(posts(count + 1).slice(1), blogPage).templates;
  const html = draw(template!, modelOf(other));

  test("shows another article in the site's own markup", () => {
    for (const expected of [
      `<h1 class="b1">${other.title}</h1><p class="b2">${other.description}</p>`,
      "By <a>Cleo Dunn</a> and <a>Ada Brook</a> on <time>December 25, 2019</time>",
      '<span class="b0"><a>Uplands</a></span>',
      '<div class="b4"><img class="wide"/></div>',
      `<p class="first">${other.paragraphs[0]}</p><p>${other.paragraphs[1]}</p>`,
      `<div class="pull"><blockquote><p>${other.quote}</p></blockquote><span class="who">— <b>Mrs avocet</b></span></div>`,
      `<div class="pic"><img/><p class="cap">${other.caption} </p></div>`,
      "<li>Tagged</li><li><a>avocet watch</a></li><li><a>avocet facts</a></li>",
      "<li><a>Coast</a></li><li><a>Valley</a></li><li><a>Uplands</a></li><li><a>About</a></li>",
      "<footer>© The Gazette</footer>",
    ]) {
      expect(html).toContain(expected);
    }
  });

  test("has nothing of the articles that it was learnt from", () => {
    const all = JSON.stringify(template, (key, value) => (key === "classesFor" ? undefined : value));
    const own = posts(11).flatMap(({ subject, id }) => [subject, id]);
    expect([...own, "comments", "desk-", "2019", "Reader"].filter((word) => all.includes(word))).toEqual([]);
  });
});

test("a page builder's boxes are repeated for runs of text, and the date is written in the site's language", () => {
  const html = draw(learnFrom(posts(6), builderPage).templates[0]!, modelOf(other));
  const [a, b, c, d] = other.paragraphs.map((text) => `<p><span class="t">${text}</span></p>`);
  expect(html).toContain(`<div class="w w-text"><div class="in">${a}${b}${c}</div></div>`);
  expect(html).toContain(`<div class="w w-text"><div class="in">${d}</div></div>`);
  expect(html).toContain(`<div class="w w-image"><div class="in"><figure><img/><figcaption>${other.caption}`);
  expect(plainText(html)).toContain("Cleo Dunn, Ada Brook | Mittwoch, 25. Dezember 2019 um 14:05 Uhr");
  expect(html).toContain("Teilen");
});

test("what a template has no place for is still shown", () => {
  const [template] = learnFrom(posts(6), tablePage).templates;
  const words = plainText(draw(template!, modelOf(other)));
  expect(template!.mode).toBe("quirks");
  for (const expected of [
    "25/12/19 - Cleo Dunn / Ada Brook",
    other.description,
    other.caption,
    "Mrs avocet",
    "Uplands",
    "avocet facts",
  ]) {
    expect(words).toContain(expected);
  }
});

test("a label goes with its part, and headings stand beside the site's paragraphs", () => {
  const model: PreviewModel = modelOf(other, { hero: false });
  model.document.metadata = {};
  model.document.content = {
    title: "Bare",
    body: [{ type: "paragraph", html: "<h2>Part one</h2>Text<script>go()</script>" }],
  };
  const html = draw(learnFrom(posts(6), blogPage).templates[0]!, model);
  expect(html).not.toMatch(/Tagged|class="b[024]"|<script/);
  expect(html).toContain('<h2>Part one</h2><p class="first">Text');
  expect(html).toContain("No date");
});
