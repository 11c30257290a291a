import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { bytesSource } from "@/lib/core/format/reader/sources";
import { NO_CHOICES } from "@/lib/core/sources/source";
import { SourceSet } from "@/lib/core/sources/source-set";
import { attachment, item, SITE, wxr } from "@/test/wordpress";

const ID = "wp:gazette.example.org:";

async function read(file, options = {}) {
  const sources = new SourceSet({ ...NO_CHOICES, timeZone: "Asia/Tokyo", ...options });
  const items = [];
  for await (const some of sources.readWhole(bytesSource("export.xml", Buffer.from(file))))
    items.push(...some);
  const records = items.filter(({ type }) => type === "record");
  return {
    records,
    documents: records.map(({ value }) => value),
    remarks: items.filter(({ type }) => type !== "record"),
    account: sources.accounts[0],
    leftOut: Object.fromEntries(sources.accounts[0]?.leftOut.map(({ title, count }) => [title, count]) ?? []),
  };
}

const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
const bodyOf = async (content, ...others) =>
  (await read(wxr([item(1, { content }), ...others]))).documents[0].content.body;

test("a published post becomes a document with all that belongs to it", async () => {
  const category = (slug, parent) =>
    `<wp:category><wp:category_nicename>${slug}</wp:category_nicename><wp:category_parent>${parent}</wp:category_parent><wp:cat_name>${slug.toUpperCase()}</wp:cat_name></wp:category>`;
  const more =
    '<category domain="category" nicename="tides">TIDES</category><category domain="post_tag" nicename="mar%c3%a9s">Marés</category>';
  const post = item(7, {
    title: "Ebb &amp;amp; flood",
    excerpt: "In short.",
    fields: { _thumbnail_id: "9" },
    post_modified_gmt: "2015-05-08 13:00:00",
    more,
  });
  const { records, remarks, account } = await read(
    wxr([category("port", ""), category("tides", "port"), post, attachment(9, { excerpt: "At dawn" })]),
  );

  expect(remarks).toEqual([]);
  expect(records).toMatchObject([{ file: "export.xml", line: 7 }]);
  const [author] = records[0].value.metadata.authors;
  expect(records[0].value).toEqual({
    document: "migration.article",
    revision: "0.10",
    id: `${ID}7`,
    legacy_id: "7",
    content: {
      title: "Ebb &amp; flood",
      description: "In short.",
      hero: { type: "image", id: `${ID}9` },
      body: [{ type: "paragraph", html: "The tide stood at 7 feet." }],
    },
    metadata: {
      published: 1431003600,
      updated: 1431090000,
      authors: [author],
      taxonomies: [
        { type: "category", id: `${ID}tides` },
        { type: "tag", id: `${ID}marés` },
      ],
    },
    objects: {
      authors: [{ id: author.id, name: "Harbour & city desk" }],
      media: [
        {
          type: "image",
          id: `${ID}9`,
          legacy_id: "9",
          description: "At dawn",
          url: `${SITE}/files/quay-9.jpg`,
          migrate: true,
        },
      ],
      taxonomies: [
        { type: "category", id: `${ID}tides`, name: "TIDES", slug: "port/tides" },
        { type: "tag", id: `${ID}marés`, name: "Marés", slug: "marés" },
      ],
    },
    opaque_data: { url: `${SITE}/news/7/` },
  });
  expect(account.proposed).toEqual({ siteAddress: SITE, originalUrlPattern: "{opaque_data.url}" });
});

test("a date without its GMT field is read in the site's zone", async () => {
  const { documents } = await read(
    wxr([item(1, { post_date_gmt: "0000-00-00 00:00:00", post_date: "2015-05-07 22:00:00" })]),
  );
  expect(documents[0].metadata.published).toBe(1431003600);
});

test("ids outlive a move to another scheme, and differ between sites", async () => {
  const idAt = async (site) => (await read(wxr([item(1)], site))).documents[0].id;
  expect(await idAt("http://gazette.example.org/")).toBe(await idAt(SITE));
  expect(await idAt(`${SITE}/sport`)).not.toBe(await idAt(SITE));
});

describe("paragraphs are as WordPress shows them", () => {
  test.each([
    ["One\nline.\n\nTwo.<!--more-->\n \nThree.", ["One<br>line.", "Two.", "Three."]],
    ["One.\n<ul>\n<li>a\nb</li>\n</ul>\nTwo.", ["One.", "<ul><li>a<br>b</li></ul>", "Two."]],
    ["<pre>a\n\n  <b>b</pre>\n\n[code]c\n\nd[/code]", ["<pre>a\n\n  <b>b</pre>", "[code]c\n\nd[/code]"]],
    ['<div class="box">One.\n\nTwo.</div>', ['<div class="box"><p>One.</p>\n<p>Two.</p></div>']],
    ["<span hidden>One.\n\nTwo.</span>", ["<span hidden>One.<br><br>Two.</span>"]],
    ["<p>One.<p>Two.", ["One.", "Two."]],
    [
      '<!-- wp:paragraph -->\n<p>One\nline.</p>\n<!-- /wp:paragraph -->\n\n<!-- wp:heading {"level":3} -->\n<h3>Two</h3>\n<!-- /wp:heading -->',
      ["One\nline.", "<h3>Two</h3>"],
    ],
  ])("%j", async (content, paragraphs) => {
    expect(await bodyOf(content)).toEqual(paragraphs.map((html) => ({ type: "paragraph", html })));
  });

  test("a quote with its speaker", async () => {
    expect(
      await bodyOf('<blockquote class="wp-block-quote"><p>We sail.</p><cite>A pilot</cite></blockquote>'),
    ).toEqual([{ type: "quote", html: "We sail.", author_names: ["A pilot"] }]);
  });

  test("a reusable block stands in its place, unless it is a draft or holds itself", async () => {
    const use = (id) => `<!-- wp:block {"ref":${id}} /-->`;
    const reusable = (id, content, status = "publish") =>
      item(id, { post_type: "wp_block", content, status });
    const body = await bodyOf(
      use(2) + use(3),
      reusable(2, `<p>Subscribe.</p>${use(2)}`),
      reusable(3, "<p>Secret.</p>", "draft"),
    );
    expect(body.map(({ html }) => html)).toEqual(["Subscribe.", use(2), use(3)]);
  });

  test("footnotes come from their field", async () => {
    const post = item(1, {
      content: "<!-- wp:footnotes /-->",
      fields: { footnotes: '[{"id":"n1","content":"Says the pilot."}]' },
    });
    expect((await read(wxr([post]))).documents[0].content.body).toEqual([
      { type: "paragraph", html: '<ol><li id="n1">Says the pilot.</li></ol>' },
    ]);
  });
});

describe("galleries", () => {
  const pictures = [
    attachment(11, { post_parent: 1, menu_order: 2 }),
    attachment(12, { post_parent: 1, menu_order: 1 }),
  ];
  async function imagesOf(content) {
    const files = { "posts.xml": wxr([item(1, { content })]), "z/media.xml": wxr(pictures) };
    const [
      {
        content: { body },
        objects: { media },
      },
    ] = (await read(zip(files))).documents;
    const gallery = media.find(({ id }) => id === body.find((block) => block.media).media.id);
    return gallery.images.map((id) => media.find((medium) => medium.id === id) ?? id);
  }

  test("a bare one shows the post's own attachments, which may lie in another file", async () => {
    expect(await imagesOf("Before.\n[gallery]")).toMatchObject([{ legacy_id: "12" }, { legacy_id: "11" }]);
  });

  test("a picture that is in no file stays as a reference for the rules", async () => {
    expect(await imagesOf('[gallery ids="11, 13"]')).toMatchObject([{ legacy_id: "11" }, `${ID}13`]);
  });

  test("one from the block editor keeps the captions that readers saw", async () => {
    const figure = `<figure><img src="${SITE}/files/quay-11.jpg" class="wp-image-11"><figcaption>Nets</figcaption></figure>`;
    expect(
      await imagesOf(
        `<!-- wp:gallery --><figure class="wp-block-gallery">${figure}</figure><!-- /wp:gallery -->`,
      ),
    ).toMatchObject([{ url: `${SITE}/files/quay-11.jpg`, description: "Nets" }]);
  });
});

describe("everything else is accounted for", () => {
  const comment =
    "<wp:comment><wp:comment_author_email>reader@mail.example</wp:comment_author_email><wp:comment_author_IP>192.0.2.7</wp:comment_author_IP></wp:comment>";
  const coAuthor = '<category domain="author" nicename="cap-pilotmail-example">pilot@mail.example</category>';
  const file = wxr([
    item(1, { more: comment + coAuthor, fields: { price: "5" } }),
    ...["draft", "private", "future"].map((status, n) => item(2 + n, { status })),
    item(5, { post_password: "word" }),
    item(6, { post_type: "page" }),
    item(7, { post_type: "page", status: "draft" }),
    attachment(8, { post_parent: 2 }),
    attachment(9),
  ]);

  test("by kind, and no private address is carried over", async () => {
    const { documents, leftOut } = await read(file);
    expect(documents.map(({ id, content }) => [id, Boolean(content)])).toEqual([
      [`${ID}1`, true],
      [`${ID}9`, false],
    ]);
    expect(documents[0].objects.authors).toMatchObject([{ name: "pilot" }]);
    expect(JSON.stringify(documents)).not.toMatch(/@|mail.example|192\.0/);
    expect(leftOut).toEqual({
      Comments: 1,
      "Custom field “price”": 1,
      Drafts: 1,
      "Private posts": 1,
      "Scheduled posts": 1,
      "Posts with a password": 1,
      Pages: 2,
      "Attachments of what is left out": 1,
    });
  });

  test("a person can take a type or a field, but never a draft", async () => {
    const { documents } = await read(file, { postTypes: ["page"], customFields: ["price"] });
    expect(documents.flatMap((each) => each.legacy_id ?? [])).toEqual(["1", "6"]);
    expect(documents[0].opaque_data.custom_fields).toEqual({ price: "5" });
  });
});

test("an export is read in the encoding that it names", async () => {
  const file = wxr([item(1, { title: "\xcf\xf0\xe8\xeb\xe8\xe2" })]).replace("UTF-8", "windows-1251");
  expect((await read(Buffer.from(file, "latin1"))).documents[0].content.title).toBe("Прилив");
});

describe("a malformed export", () => {
  test("is read past a warning, control characters and stray ampersands", async () => {
    const { documents, remarks } = await read(
      `<br />\n<b>Warning</b>: low memory<br />\n${wxr([item(1, { title: "Rope & <i>tar</i>\u0008" })])}`,
    );
    expect(documents[0].content.title).toBe("Rope & <i>tar</i>");
    expect(remarks).toMatchObject([{ type: "note", line: 8 }]);
  });

  test("that is cut off gives its whole posts, and says where it ends", async () => {
    const whole = wxr([item(1), item(2)]);
    const { documents, remarks } = await read(whole.slice(0, whole.indexOf("at 2 feet")));
    expect(documents).toHaveLength(1);
    expect(remarks).toMatchObject([
      { type: "broken", line: 17 },
      { type: "refused", line: 21 },
    ]);
  });

  test("never lends a draft the status of the next post", async () => {
    const draft = item(1, { status: "draft", content: "Secret." });
    const { documents, remarks } = await read(
      wxr([draft.slice(0, draft.indexOf("Secret.") + 7), item(2), item(3)]),
    );
    expect(JSON.stringify([documents, remarks])).not.toContain("Secret");
    expect(documents.map(({ legacy_id: id }) => id)).toEqual(["3"]);
  });

  test("has none of its entities resolved", async () => {
    const declared = wxr([item(1, { title: "&file;" })]).replace(
      "<rss",
      '<!DOCTYPE rss [<!ENTITY file SYSTEM "package.json">]><rss',
    );
    expect((await read(declared)).documents[0].content.title).toBe("&file;");
  });

  test("of any shape crashes nothing, and publishes no draft", async () => {
    const content = '<!-- wp:block {"ref":3} /--><p>One\n\n[gallery]</p><blockquote>Two</blockquote>';
    const file = wxr([
      item(1, { content, fields: { _thumbnail_id: "4" } }),
      item(2, { status: "draft", title: "Secret" }),
      item(3, { post_type: "wp_block" }),
      attachment(4, { post_parent: 1 }),
    ]);
    const debris = fc.constantFrom(
      "",
      "<",
      ">",
      "&",
      "]]>",
      "<![CDATA[",
      "<item>",
      "</item>",
      "<!--",
      "\0",
      "[gallery id=",
      "<p>",
      "(",
      "\n\n",
      "__proto__",
    );
    const damage = fc.array(fc.tuple(fc.nat(file.length), fc.nat(12), debris), {
      minLength: 1,
      maxLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(damage, async (edits) => {
        const damaged = edits.reduce(
          (text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length),
          file,
        );
        const { documents } = await read(damaged);
        expect(documents.filter((each) => each.content?.title === "Secret")).toEqual([]);
      }),
      { seed: 14, numRuns: Number(process.env.FUZZ_RUNS ?? 300) },
    );
  });
});

describe("the REST API's JSON", () => {
  const links = (path) => ({ _links: { self: [{ href: `${SITE}/wp-json/wp/v2/${path}` }] } });
  const post = (id, more = {}) => ({
    id,
    type: "post",
    status: "publish",
    date_gmt: "2015-05-07T13:00:00",
    link: `${SITE}/news/${id}/`,
    author: 3,
    categories: [4],
    featured_media: 0,
    title: { rendered: "Tides" },
    content: { rendered: "<p>The tide is high.</p>\n<p>Boats sail.</p>\n" },
    excerpt: { rendered: "<p>The tide is high.</p>" },
    ...links(`posts/${id}`),
    ...more,
  });

  test("is put together from several files", async () => {
    const files = {
      "posts.json": JSON.stringify([post(1), post(2, { content: { rendered: "", protected: true } })]),
      "users/3": JSON.stringify({ id: 3, name: "City desk", slug: "desk", ...links("users/3") }),
      "categories/4": JSON.stringify({
        id: 4,
        name: "Port",
        slug: "port",
        taxonomy: "category",
        parent: 0,
        ...links("categories/4"),
      }),
    };
    const { documents, remarks, leftOut } = await read(zip(files));
    expect(remarks).toEqual([]);
    expect(leftOut).toEqual({ "Posts with a password": 1 });
    expect(documents).toMatchObject([
      {
        id: `${ID}1`,
        content: { body: [{ html: "The tide is high." }, { html: "Boats sail." }] },
        metadata: { published: 1431003600 },
        objects: { authors: [{ name: "City desk" }], taxonomies: [{ name: "Port" }] },
      },
    ]);
    expect(documents[0].content).not.toHaveProperty("description");
  });

  test("inside a migration document is left alone", async () => {
    const document = { id: "a", content: { title: "Tides" }, opaque_data: post(1) };
    expect(await read(JSON.stringify(document))).toMatchObject({ documents: [document], account: undefined });
  });
});
