import { describe, expect, it } from "vitest";
import type { Policy, Resolution } from "@/lib/core/model/types";
import { asList, asObject, type JsonObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import { send } from "@/test/settle";

type Resolutions = Record<string, Resolution>;

const drop = { action: "drop" } as const;
const map = (to: string): Resolution => ({ action: "map", to });
const IMAGES = { "inline-image": map("image-block") };
const IMG = '<img src="https://example.org/a.jpg">';

const article = (block: JsonObject) => ({ id: "a", content: { title: "T", body: [block] } });

/** The body as sent: each text, and each new medium merged with its box. */
function body(html: string | JsonObject, resolutions: Resolutions, policy?: Partial<Policy>) {
  const block = typeof html === "string" ? { type: "paragraph", html } : html;
  const { document, errors } = send(article(block), resolutions, policy);
  expect(errors).toEqual([]);
  const media = asList(valueAt(document, "/objects/media")).map(asObject);
  return asList(valueAt(document, "/content/body"))
    .map(asObject)
    .map((sent) => {
      if (sent.type !== "media") return sent.type === "paragraph" ? sent.html : sent;
      const box = asObject(sent.media);
      const { id: _id, migrate: _migrate, ...medium } = { ...media.find(({ id }) => id === box.id), ...box };
      return medium;
    });
}

const image = { type: "image", url: "https://example.org/a.jpg" };

describe("drop", () => {
  it.each([
    ["markup-element:font", 'un<font color="red">broken</font>', "unbroken"],
    ["markup-element:container", "<div>One</div><div>Two</div>", "One<br>Two"],
    ["markup-element:container", "<div><p>One</div>Two", "<p>One</p>Two"],
    ["markup-element:hr", "One<hr>Two", "One<br>Two"],
    ["markup-element:q", "He said <q>no</q>.", "He said “no”."],
    ["markup-element:pre", "<pre>if (a)\n  b()</pre>", "if (a)<br>&nbsp;&nbsp;b()"],
    ["markup-element:style", "<style>p{}</style> Text", "Text"],
    ["markup-element:font", "1 <<font>b</font> 2", "1 &lt;b 2"],
    ["table", "<table><tr><td>PS<td>38%<tr><td>PSD<td>29%</table>", "PS 38%<br>PSD 29%"],
    ["embed:script", "Before <script>run()</script> after<!--more-->", "Before after<!--more-->"],
    ["embed:form", "<form><label>Name</label><input><button>Send</button></form>", "Name Send"],
    ["inline-image", `See <a href="https://example.org/">${IMG}</a> this`, "See this"],
    ["markup-attribute:style", "<A style='x' HREF='https://e.org/'>a</A>", "<a HREF='https://e.org/'>a</a>"],
    ["markup-attribute:class", 'One<p class="x">&nbsp;</p>Two', "One<br>Two"],
    ["shortcode:pullquote", "So [pullquote]it goes[/pullquote].", "So it goes."],
    ["shortcode:caption", '[caption caption="The quay"]x[/caption]', "x The quay"],
    ["markup-element:font", '<font>Cut</font> off <a href="https://e', 'Cut off <a href="https://e'],
  ])("%s in %s", (cause, html, expected) => expect(body(html, { [cause]: drop })).toEqual([expected]));

  it("removes a paragraph that it leaves blank", () => {
    expect(body('<p> [gallery ids="1"]&nbsp;</p>', { "shortcode:gallery": drop })).toEqual([]);
  });

  it("brings what a table held to light, and settles that too", () => {
    const html = `<table><tr><td style="x"><span class="c">Cell</span>${IMG}<th>Head</table>`;
    const record = article({ type: "paragraph", html });
    expect(send(record).gaps).toEqual(["table"]);
    expect(send(record, { table: drop }).gaps.sort()).toEqual([
      "inline-image",
      "markup-attribute:class",
      "table",
    ]);
    expect(body(html, { table: drop, ...IMAGES })).toEqual(['<span class="c">Cell</span>', image, "Head"]);
  });
});

describe("map an inline image", () => {
  it("splits the paragraph, closing and reopening its tags", () => {
    expect(body(`<p id="x"><em>Before ${IMG}<br> after</em></p>`, IMAGES)).toEqual([
      '<p id="x"><em>Before</em></p>',
      image,
      "<p><em>after</em></p>",
    ]);
  });

  it("takes along the alt text, the size and an address that is absolute and encoded", () => {
    const html =
      '<img src="/fotos/eleições 1.jpg" alt="A &lt; B" title="Agency" width="640" style="height:480px">';
    expect(body(html, IMAGES, { siteAddress: "https://example.org/" })).toEqual([
      {
        type: "image",
        title: "A &lt; B",
        url: "https://example.org/fotos/elei%C3%A7%C3%B5es%201.jpg",
        width: 640,
        height: 480,
      },
    ]);
  });

  it("uses the original that a reduced copy links to, and keeps any other link in the caption", () => {
    const reduced = '<a href="https://example.org/a.jpg"><img src="https://example.org/a-300x200.jpg"></a>';
    expect(body(reduced, IMAGES)).toEqual([image]);
    expect(body(`<a href="https://shop.example.org/?a=1&amp;b">${IMG}</a>`, IMAGES)).toEqual([
      { ...image, description: '<a href="https://shop.example.org/?a=1&amp;b">shop.example.org</a>' },
    ]);
  });

  it.each([
    [`[caption id="1"]${IMG} The <em>quay</em>[/caption]`, IMAGES],
    [`[caption id="1"]${IMG} The <em>quay</em>[/caption]`, { "shortcode:caption": map("image-block") }],
    [`<figure>${IMG}<figcaption>The <em>quay</em></figcaption></figure>`, IMAGES],
    [`<div class="wp-caption">${IMG}<p class="wp-caption-text">The <em>quay</em></p></div>`, IMAGES],
  ])("makes a caption of %s", (html, resolutions) => {
    expect(body(`${html} Next`, resolutions)).toEqual([
      { ...image, description: "The <em>quay</em>" },
      "Next",
    ]);
  });

  it("takes the caption from the setting of an older shortcode", () => {
    expect(body(`[caption caption="The quay"]${IMG}[/caption]`, IMAGES)).toEqual([
      { ...image, description: "The quay" },
    ]);
  });

  it("does not renumber a list", () => {
    expect(body(`<ol><li>One${IMG}</li><li>Two</li></ol>End`, IMAGES)).toEqual([
      "<ol><li>One</li><li>Two</li></ol>",
      image,
      "End",
    ]);
  });

  it("signs a split quote once, at its end", () => {
    expect(body({ type: "quote", html: `Yes ${IMG} and no`, author_names: ["Ana"] }, IMAGES)).toEqual([
      { type: "quote", html: "Yes" },
      image,
      { type: "quote", html: "and no", author_names: ["Ana"] },
    ]);
    expect(body({ type: "quote", html: IMG, author_names: ["Ana"] }, IMAGES)).toEqual([image, "— Ana"]);
  });

  it("gives the same picture the same id everywhere, and defines it once", () => {
    const media = (html: string) =>
      valueAt(send(article({ type: "paragraph", html }), IMAGES).document, "/objects/media");
    expect(media(`${IMG} twice ${IMG}`)).toHaveLength(1);
    expect(media(`${IMG} twice ${IMG}`)).toEqual(media(`Elsewhere ${IMG}`));
    expect(media(IMG.replace(">", ' alt="Other">'))).not.toMatchObject([
      { id: valueAt(media(IMG), "/0/id") },
    ]);
  });

  it.each([
    ['<img src="a.jpg">', /depends on where the article’s own page was/],
    ['<img src="data:image/png;base64,AA">', /not a web address/],
    ["<img>", /no address/],
  ])("leaves %s in place and says why", (html, reason) => {
    const { document, errors } = send(article({ type: "paragraph", html: `${html}${IMG}` }), IMAGES);
    expect(errors).toMatchObject([
      { rule: "failed-mapping", pointer: "/content/body/0/html", message: expect.stringMatching(reason) },
    ]);
    expect(valueAt(document, "/content/body")).toMatchObject([{ html }, { type: "media" }]);
  });
});

describe("other mappings", () => {
  it("moves a table and an iframe whole into infographics", () => {
    const table = `<table style="x"><tr><td>${IMG}</table>`;
    const iframe = '<iframe src="//player.vimeo.com/1" title="Film" width="400" height="100%"></iframe>';
    const resolutions = {
      ...IMAGES,
      table: map("infographic"),
      "embed:iframe:vimeo.com": map("infographic"),
      "markup-attribute:style": drop,
    };
    expect(body(`A${table}B<b>${iframe}</b>`, resolutions)).toEqual([
      "A",
      { type: "infographic", html: table },
      "B",
      { type: "infographic", title: "Film", html: iframe, width: 400 },
    ]);
  });

  it.each([
    ["h1", "h2", '<h1 lang="pt">Title</h1>', '<h2 lang="pt">Title</h2>'],
    ["equivalent", "equivalent", "<strike>a</strike> <tt>b</tt>", "<s>a</s> <code>b</code>"],
    ["container", "p", "<div><div>One</div><div>Two</div></div>", "<p>One</p><p>Two</p>"],
    ["dl", "ul", "<dl><dt>Q<dd>A</dl>", "<ul><li>Q</li><li>A</li></ul>"],
    ["pre", "code", "Run<pre>a\nb</pre>now", "Run<br><code>a<br>b</code><br>now"],
    ["unknown", "as-text", "the key <KeyA> is public", "the key &lt;KeyA&gt; is public"],
  ])("%s to %s", (key, to, html, expected) => {
    expect(body(html, { [`markup-element:${key}`]: map(to) })).toEqual([expected]);
  });

  it.each(["[embed]https://youtu.be/a[/embed]", "[embed https://youtu.be/a]"])("%s to a link", (html) => {
    expect(body(html, { "shortcode:embed": map("as-link") })).toEqual([
      '<a href="https://youtu.be/a">https://youtu.be/a</a>',
    ]);
  });
});

it("keeps the other fields of a block whose text is all dropped", () => {
  const block = { type: "paragraph", html: IMG, caption: "The quay" };
  const { document, errors } = send(article(block), { "inline-image": drop });
  expect(valueAt(document, "/content/body")).toEqual([{ type: "paragraph", html: "", caption: "The quay" }]);
  expect(errors).toEqual([]);
});
