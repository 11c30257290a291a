import { describe, expect, it } from "vitest";
import { plainText } from "@/lib/core/html/plain-text";
import {
  checkWith,
  compareWith,
  exportOf,
  mirrorOf,
  pathOf,
  postsOf,
  SITE,
  THEMES,
} from "@/test/saved-sites";

type Export = ReturnType<typeof exportOf>;

const without = (at: number) => (document: Export) => void document.content.body.splice(at, 1);
const edit = (at: number, change: (html: string) => string) => (document: Export) =>
  void (document.content.body[at]!.html = change(document.content.body[at]!.html as string));

const LOSSES: [name: string, found: string, plant: (document: Export) => unknown][] = [
  ["the first paragraph", "page-text /content/body/0", without(0)],
  ["a paragraph after a picture", "page-text /content/body/2", without(3)],
  ["the last paragraph", "page-text /content/body/4", without(5)],
  ["the end of a paragraph", "page-text /content/body/0", edit(0, (html) => html.replace(/\. .*/, "."))],
  ["a picture", "page-image /content/body/1", without(2)],
  ["the hero", "page-image /content/hero", ({ content }) => delete content.hero],
  ["a caption", "page-caption /content/body/2", ({ objects }) => delete objects.media[1]!.description],
  ["the hero’s caption", "page-caption /content/hero", ({ objects }) => delete objects.media[0]!.description],
  ["a link", "page-link /content/body/1", edit(1, (html) => html.replace(/<\/?a[^>]*>/g, ""))],
  ["the second author", "page-byline /metadata/authors", ({ metadata }) => metadata.authors.pop()],
  ["a player", "page-embed /content/body/3", without(4)],
  [
    "half the title",
    "page-title /content/title",
    ({ content }) => (content.title = content.title.slice(0, 9)),
  ],
  ["the date", "page-date /metadata/published", ({ metadata }) => (metadata.published += 3 * 86_400)],
];

const named = (differences: { rule: string; path: string }[] | null) =>
  differences?.map(({ rule, path }) => `${rule} ${path}`);
const readable = ({ content }: Export) =>
  content.body.map(({ type, html }) =>
    type === "media" ? "picture" : plainText(html as string).replace(/[“”]/g, '"') || "player",
  );

describe.each(THEMES)("$name", (theme) => {
  const posts = postsOf(theme, 24);
  const files = mirrorOf(theme, posts);

  it("finds nothing when the export is complete", async () => {
    const { results, withoutArticle } = await compareWith(files, posts.map(exportOf));
    expect(results.flatMap(({ differences }) => differences ?? ["no page"])).toEqual([]);
    expect(withoutArticle).toEqual([]);
  });

  it("finds each loss once and where it belongs, and its fix makes the article whole", async () => {
    const documents = posts.map(exportOf);
    LOSSES.forEach(([, , plant], at) => plant(documents[at]!));
    const { results } = await compareWith(files, documents);
    expect(results.map(({ differences }, at) => [LOSSES[at]?.[0], named(differences)])).toEqual(
      posts.map((_, at) => [LOSSES[at]?.[0], LOSSES[at]?.slice(1, 2) ?? []]),
    );

    const restored = documents.map((document, at) => {
      const differences = results[at]!.differences!;
      const { findings } = checkWith(document, differences);
      expect(named(findings)).toEqual(named(differences));
      const fixed = checkWith(
        document,
        differences,
        findings.flatMap(({ fixes }) => fixes![0]!.changes),
      );
      expect([LOSSES[at]?.[0], fixed.findings, fixed.errors]).toEqual([LOSSES[at]?.[0], [], []]);
      return fixed.sent;
    });
    expect(restored.map(readable)).toEqual(posts.map(exportOf).map(readable));
    expect((await compareWith(files, restored)).results.flatMap(({ differences }) => differences)).toEqual(
      [],
    );
  });

  it.each(
    LOSSES.filter(([name]) => /caption|picture$|player|hero|link|last/.test(name) && !name.includes("after")),
  )("does not take %s for furniture when every export lacks it", async (_, found, plant) => {
    const documents = posts.slice(0, 8).map(exportOf);
    documents.forEach(plant);
    const { results } = await compareWith(files, documents);
    expect(results.map(({ differences }) => named(differences))).toEqual(documents.map(() => [found]));
  });

  it("restores a whole body in the page’s order, whichever part is restored first", async () => {
    const documents = posts.map(exportOf);
    documents[0]!.content.body = [];
    const differences = (await compareWith(files, documents)).results[0]!.differences!;
    const changes = differences.toReversed().flatMap(({ restore }) => restore!);
    const { findings, sent } = checkWith(documents[0]!, differences, changes);
    expect(findings).toEqual([]);
    expect(readable(sent)).toEqual(readable(exportOf(posts[0]!)));
  });

  it("lists a page without an article once, and no home or tag page", async () => {
    const copy = {
      "index.html?p=5.html": files[pathOf(posts[5]!)]!,
      "index.html@p=6.html": files[pathOf(posts[6]!)]!,
    };
    const { withoutArticle } = await compareWith({ ...copy, ...files }, posts.toSpliced(5, 1).map(exportOf));
    expect(withoutArticle).toEqual([pathOf(posts[5]!)]);
  });

  it("matches by title, then by text, and never to a list that shows the article", async () => {
    const documents = posts.map((post) => ({ ...exportOf(post), opaque_data: {} }));
    documents[4]!.content.title = "Another title altogether";
    const { [pathOf(posts.at(-1)!)]: _, ...saved } = files;
    const outcomes = (await compareWith(saved, documents, null)).results.map(({ outcome }) => outcome);
    expect(outcomes).toEqual(posts.map(({ n }) => (n === 4 ? "text" : n === 23 ? "no_address" : "title")));
  });
});

describe("matching", () => {
  const [theme] = THEMES as [(typeof THEMES)[0]];
  const posts = postsOf(theme, 3);
  const page = theme.page(posts[0]!, posts.slice(1));
  const outcome = async (files: Record<string, string>, url: string | null = SITE) =>
    (await compareWith(files, [exportOf(posts[0]!)], url)).results[0]!.outcome;

  it("takes the address from a host’s folder, a browser’s note or the canonical link", async () => {
    expect(await outcome({ "mirror/gazette.example/news/story-0.html": page }, null)).toBe("address");
    expect(
      await outcome({ "Story.html": `<!-- saved from url=(0042)${SITE}news/story-0/ -->${page}` }, null),
    ).toBe("address");
    expect(
      await outcome(
        { "x.html": page.replace("<head>", `<head><link rel="canonical" href="${SITE}news/story-0">`) },
        null,
      ),
    ).toBe("canonical");
  });

  it("says why an article has no page", async () => {
    expect(await outcome({ "about.html": "<h1>About us</h1>" })).toBe("not_saved");
    expect(await outcome({ [pathOf(posts[0]!)]: "<h1>Please sign in</h1>" })).toBe("other_content");
    expect(await outcome({ [pathOf(posts[0]!)]: "" })).toBe("broken_page");
  });
});

it("does not let a description or a hero make up for their twins in the body", async () => {
  const posts = postsOf(THEMES[0]!, 6);
  const page = ({ title, paragraphs, picture }: (typeof posts)[0]) =>
    `<h1>${title}</h1><div><p><img src="${picture}"></p>${paragraphs.map((text) => `<p>${text}</p>`).join("")}</div>`;
  const documents = posts.map((post) => {
    const whole = exportOf(post);
    const picture = whole.content.body[2]!;
    const body = [picture, ...post.paragraphs.map((html) => ({ type: "paragraph", html }))];
    return {
      ...whole,
      content: { title: post.title, description: post.paragraphs[0], hero: picture.media, body },
    };
  });
  documents[0]!.content.body.splice(0, 1);
  documents[1]!.content.body.splice(1, 1);
  const { results } = await compareWith(
    Object.fromEntries(posts.map((post) => [pathOf(post), page(post)])),
    documents,
  );
  expect(results.flatMap(({ differences }) => named(differences))).toEqual([
    "page-image /content/body/0",
    "page-text /content/body/0",
  ]);
});

describe("within one block", () => {
  const [one, two] = [
    "The harbour board voted for the night service on Monday.",
    "Tickets go on sale at the kiosk on the north quay.",
  ];
  async function restore(shown: string, exported: string) {
    const document = {
      id: "a",
      content: { title: "Ferry", body: [{ type: "paragraph", html: exported }] },
      opaque_data: { url: `${SITE}a` },
    };
    const differences = (await compareWith({ "a.html": `<h1>Ferry</h1><div>${shown}</div>` }, [document]))
      .results[0]!.differences!;
    const { findings, sent } = checkWith(
      document,
      differences,
      differences.flatMap((each) => each.restore!),
    );
    expect(findings).toEqual([]);
    return sent.content.body.map(({ html }: { html: string }) => html).join("|");
  }

  it("restores list items, a heading and a table, with no script or style of the page", async () => {
    const list = (...items: string[]) => `<ul>${items.map((item) => `<li>${item}</li>`).join("")}</ul>`;
    expect(await restore(list(one, "Bicycles are free", "Dogs too", two), list(one, two))).toBe(
      list(one, "Bicycles are free", "Dogs too", two),
    );
    expect(
      await restore(
        `<p>${one}</p><h2 onclick="x()">Tickets<script>x()</script></h2><p>${two}</p>`,
        `<p>${one}</p><p>${two}</p>`,
      ),
    ).toBe(`<p>${one}</p><h2>Tickets</h2><p>${two}</p>`);
    const table = "<table><tr><td>Adults</td><td>12</td></tr></table>";
    expect(await restore(`<p>${one}</p>${table.replace("<td>", '<td style="color:red">')}`, one)).toBe(
      `${one}|${table}`,
    );
  });

  it("links the right one of two equal words, also across tags", async () => {
    const text = (link: string) => `${one} Read it here, or book ${link} now.`;
    expect(await restore(`<p>${text('<a href="/book">here</a>')}</p>`, text("here"))).toBe(
      text(`<a href="${SITE}book">here</a>`),
    );
    const href = '<a href="https://x.example/">';
    expect(
      await restore(`<p>${text(`${href}a <b>cheap</b></a><b> seat</b>`)}</p>`, text("a <b>cheap seat</b>")),
    ).toBe(text(`${href}a</a> <b>${href}cheap</a> seat</b>`));
  });

  it("sees no difference in quotes, white space, entities or broken encoding", async () => {
    expect(
      await restore(`<p>“${one}” — São&nbsp;João…</p>`, `"${one}"\n - SÃ£o Jo&amp;atilde;o...`),
    ).toContain("SÃ£o");
  });
});
