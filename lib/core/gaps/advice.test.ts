import { describe, expect, it } from "vitest";
import type { JsonObject } from "@/lib/core/format/json";
import { mapTo } from "@/lib/core/model/resolutions";
import { outline, recommendedFor } from "@/test/advised";
import { send } from "@/test/settle";

const S = "https://e.org";
const POLICY = { siteAddress: S, originalUrlPattern: `${S}/news/{id}/` };
const ID = "Qx7_kLm-2Zp";

const article = (html: string | string[], more: JsonObject = {}): JsonObject => ({
  id: "a",
  content: { title: "T", body: [html].flat().map((text) => ({ type: "paragraph", html: text })) },
  ...more,
});

function advised(html: string | string[], more?: JsonObject) {
  const record = article(html, more);
  const resolutions = recommendedFor(record, POLICY);
  const sent = send(record, resolutions, POLICY);
  // What is sent raises no gap but those that were passed through.
  const again = send(sent.document, resolutions, POLICY).gaps.filter(
    (cause) => resolutions[cause]?.action !== "pass",
  );
  return { body: outline(sent.document), errors: sent.errors.map(({ cause }) => cause), again };
}

type Case = [name: string, uploaded: string | string[], sent: string | string[]];
const sends = (cases: Case[]) =>
  it.each(cases)("%s", (_name, uploaded, sent) =>
    expect(advised(uploaded)).toEqual({ body: [sent].flat(), errors: [], again: [] }),
  );

const img = (file: string, more = "") => `<img src="${S}/${file}" ${more}>`;
const image = (file: string, caption = "") => `{image: ${S}/${file}${caption && ` | ${caption}`}}`;
const frame = (url: string) =>
  `{infographic: <iframe src="${url}" width="560" height="315" frameborder="0" allowfullscreen></iframe>}`;
const YOUTUBE = frame(`https://www.youtube.com/embed/${ID}`);
const audio = (file: string) => `{infographic: <audio controls src="${S}/${file}"></audio>}`;

describe("ornaments", () =>
  sends([
    ["a spacer by its size", `One${img("x.gif", 'style="width:1px;height:30px"')}two`, "One two"],
    ["a spacer by its name", `One ${img("dot_clear.gif", 'width="80" height="40"')}`, "One"],
    ["a bullet", `${img("b.png", "width=12 height=12")} Fares`, "Fares"],
    ["a bullet with no size", `${img("red_arrow.gif")} Fares`, "Fares"],
    ["a counter", 'Fares<img src="http://c7.statcounter.com/1/0/">', "Fares"],
    [
      "a sharing button",
      `Fares <a href="https://www.facebook.com/sharer.php?u=1">${img("f.png", "width=60")}</a>`,
      "Fares",
    ],
    [
      "an icon that is a link",
      `Read <a href="${S}/r.pdf">${img("p.gif", "width=16 height=16")}</a>`,
      `Read <a href="${S}/r.pdf">r.pdf</a>`,
    ],
    ["an emoji", `Won ${img("72x72/1f389.png", 'class="emoji"')}!`, "Won 🎉!"],
    ["an editor's smiley", `Won ${img("emotions/img/smiley-wink.gif", 'alt="Wink"')}`, "Won 😉"],
    ["a first letter", `${img("t.gif", 'alt="T" width=40 height=40')}he tide`, "The tide"],
    ["a small portrait stays", img("ana.jpg", "width=32 height=40"), image("ana.jpg")],
    ["a spacer with a prefix", `One ${img("icons/ecblank.gif")}`, "One"],
    ["a name that ends like a spacer stays", img("nuclear.gif"), image("nuclear.gif")],
    ["a thin banner stays", img("banner.gif", "width=468 height=20"), image("banner.gif")],
    ["a chart named like a line stays", img("timeline.png"), image("timeline.png")],
    ["a photograph named like a spacer stays", img("clear.jpg"), image("clear.jpg")],
  ]));

describe("pictures", () =>
  sends([
    [
      "a lazy loader of any name",
      `<img src="data:image/gif;base64,R0" data-hi-res="${S}/a.jpg" width=1 height=1>`,
      image("a.jpg"),
    ],
    [
      "a copy before the lazy picture",
      `<noscript>${img("a.jpg")}</noscript><img data-src="${S}/a-300x200.jpg">`,
      image("a-300x200.jpg"),
    ],
    [
      "a copy that is the only address",
      `${img("blank.gif", 'class="lazy"')}<noscript>${img("a.jpg")}</noscript>`,
      image("a.jpg"),
    ],
    [
      "densities, and commas in an address",
      `<img srcset="${S}/w_1,h_1/a.jpg, ${S}/w_2,h_2/a.jpg 2x">`,
      image("w_2,h_2/a.jpg"),
    ],
    [
      "the sources of a picture",
      `<picture><source srcset="${S}/a.jpg 900w"><img alt=""></picture>`,
      image("a.jpg"),
    ],
    ["an original in a pop-up", `<a href="javascript:pop('/big.jpg')">${img("t.jpg")}</a>`, image("big.jpg")],
    ["an attachment page", `<a href="${S}/?attachment_id=4">${img("a.jpg")}</a>`, image("a.jpg")],
    ["no title from a file name", img("DSC_01.jpg", 'alt="DSC_01" title="DSC_01.jpg"'), image("DSC_01.jpg")],
    [
      "a caption by its class",
      `<div>${img("a.jpg")}<p class="photo-caption">Nets</p><span class="credit">Ana</span></div>Text`,
      [image("a.jpg", "Nets<br><span>Ana</span>"), "Text"],
    ],
    [
      "a line in a floated box",
      `<div style="float:left">${img("a.jpg")}<br>Nets</div>`,
      image("a.jpg", "Nets"),
    ],
    [
      "a sentence below a picture is no caption",
      `<p>${img("a.jpg")}<br>We sail.</p>`,
      [image("a.jpg"), "<p>We sail.</p>"],
    ],
    [
      "a linked picture with a caption",
      `[caption]<a href="${S}/b">${img("a.jpg")}</a> Nets[/caption]`,
      image("a.jpg", `<a href="${S}/b">Nets</a>`),
    ],
    ["small print", `<p>${img("a.jpg")}<br><small>Ana</small></p>`, image("a.jpg", "<small>Ana</small>")],
    [
      "a gallery's caption is no picture's",
      `<figure>${img("a.jpg")}${img("b.jpg")}<figcaption>Both</figcaption></figure>`,
      [image("a.jpg"), image("b.jpg"), "Both"],
    ],
    [
      "a cover",
      `<div class="wp-block-cover" style="background-image:url(${S}/a.jpg)"><p>Hi</p></div>`,
      [image("a.jpg"), "<p>Hi</p>"],
    ],
    ["a relative address", '<img src="../a.jpg">', image("news/a.jpg")],
  ]));

describe("tables", () => {
  const DATA = `<table><tr><td>${img("f.gif", "width=16 height=11")}</td><td>Porto</td><td>3</td></tr><tr><td></td><td>Braga</td><td>1</td></tr></table>`;
  sends([
    [
      "pictures above their captions",
      `<table><tr><td>${img("a.jpg")}<td>${img("b.jpg")}<tr><td>Left<td>Right</table>`,
      [image("a.jpg", "Left"), image("b.jpg", "Right")],
    ],
    [
      "a caption in the picture's cell",
      `<table><tr><td><a href="${S}/a.jpg">${img("a.jpg")}</a><br><font size=1>Nets</font></table>`,
      image("a.jpg", "Nets"),
    ],
    [
      "a story beside a picture",
      `<table><tr><td>${img("a.jpg")}<td>${img("s.gif", "width=1")}<td><p>One</p><p>Two</p></table>`,
      [image("a.jpg"), "<p>One</p><p>Two</p>"],
    ],
    ["data stays a table", DATA, `{infographic: ${DATA}}`],
    [
      "data inside layout",
      `<table><tr><td>Results:${DATA}</td></tr></table>`,
      ["Results:", `{infographic: ${DATA}}`],
    ],
    ["an empty table", ["One", "<table><tr><td>&nbsp;</td></tr></table>"], "One"],
  ]);
});

describe("players", () =>
  sends([
    [
      "Flash, with text for those without it",
      `<object data="//youtube.com/v/${ID}?fs=1">Get Flash</object>`,
      YOUTUBE,
    ],
    [
      "Vimeo's Flash",
      '<embed src="http://vimeo.com/moogaloop.swf" flashvars="clip_id=42&amp;x=1">',
      frame("https://player.vimeo.com/video/42"),
    ],
    [
      "Dailymotion's Flash",
      '<object><param name="movie" value="http://www.dailymotion.com/swf/x9k2_title"></object>',
      frame("https://www.dailymotion.com/embed/video/x9k2"),
    ],
    [
      "a general Flash player",
      `<embed src="/player.swf" flashvars="soundFile=${encodeURIComponent(`${S}/a.mp3`)}">`,
      audio("a.mp3"),
    ],
    [
      "an old frame",
      `<iframe src="http://www.youtube.com/v/${ID}"></iframe>`,
      `{infographic: <iframe src="https://www.youtube.com/embed/${ID}"></iframe>}`,
    ],
    [
      "a lazy frame",
      `<iframe data-src="${S}/map"></iframe>`,
      `{infographic: <iframe src="${S}/map" data-src="${S}/map"></iframe>}`,
    ],
    [
      "a video file",
      `<video><source src="${S}/a.webm"><source src="${S}/a.mp4">No video</video>`,
      `{video: ${S}/a.mp4}`,
    ],
    ...[
      `[youtube=http://youtu.be/${ID}&w=4]`,
      `[youtube id="${ID}"]`,
      `[youtube]${ID}[/youtube]`,
      `[embed]https://youtu.be/${ID}[/embed]`,
      `[video:https://youtu.be/${ID}]`,
      `[vc_video link="https://youtu.be/${ID}"]`,
      `{youtube}${ID}{/youtube}`,
      `{% youtube ${ID} %}`,
      `<p> https://m.youtube.com/watch?a=1&amp;v=${ID} </p>`,
      `<lite-youtube videoid="${ID}"></lite-youtube>`,
      `<div class="youtube-player" data-id="${ID}"></div>`,
      `<oembed url="https://youtu.be/${ID}"></oembed>`,
    ].map((html): Case => [html, html, YOUTUBE]),
    ["an address on a line of its own", `See:<br>https://youtu.be/${ID}<br>Good`, ["See:", YOUTUBE, "Good"]],
    [
      "an embed block with a caption",
      `<figure class="wp-block-embed"><div>\nhttps://youtu.be/${ID}\n</div><figcaption>Film</figcaption></figure>`,
      YOUTUBE.replace(/}$/, " | Film}"),
    ],
    [
      "a post",
      "https://twitter.com/port/status/1",
      '<a href="https://twitter.com/port/status/1">https://twitter.com/port/status/1</a>',
    ],
    [
      "a player that a script wrote",
      `<div id="p"></div><script>swfobject.embedSWF("/p.swf", {file: "${S}/a.mp3"})</script>`,
      audio("a.mp3"),
    ],
    ["a builder's settings", `<div data-settings='{"url":"https:\\/\\/youtu.be\\/${ID}"}'></div>`, YOUTUBE],
    [
      "a bookmark card",
      `<figure class="kg-bookmark-card"><a href="${S}/b"><div class="kg-bookmark-title">Fares</div><div class="kg-bookmark-description">New</div>${img("t.png")}</a></figure>`,
      `<a href="${S}/b">Fares</a><br>New`,
    ],
    ["a recording", `[audio ${S}/a.mp3]`, audio("a.mp3")],
    [
      "a like button",
      [
        "One",
        '<div class="fb-like" data-href="https://e.org/a"></div>',
        '<iframe src="//facebook.com/plugins/like.php"></iframe>',
      ],
      "One",
    ],
    [
      "a form cut into blocks",
      [
        '<form action="/v">Vote',
        '<input type="radio"> Yes <select><option>A</select>',
        '<input type="submit"></form>',
      ],
      ["Vote", "Yes"],
    ],
    [
      "a whole form",
      '<form><input name="q"><button>Go</button></form>',
      '{infographic: <form><input name="q"><button>Go</button></form>}',
    ],
  ]));

describe("text", () =>
  sends([
    [
      "styles on a tag that goes",
      '<font style="font-style:italic;TEXT-DECORATION: line-through">old</font> new',
      "<i><s>old</s></i> new",
    ],
    [
      "Google Docs",
      '<b id="docs-1" style="font-weight:normal"><p dir="ltr"><span style="font-weight:700">A</span> b</p></b>',
      "<p><span><b>A</b></span> b</p>",
    ],
    [
      "bold switched off from inside",
      '<b>Q: <span style="font-weight:400">why?</span></b>',
      "<b>Q:</b> <span>why?</span>",
    ],
    ["hidden by a class", 'Fares<span class="sr-only"> (opens a window)</span>.', "Fares."],
    ["hidden, with a picture", `One<div style="visibility: hidden">Note ${img("a.jpg")}</div>`, "One"],
    [
      "a footnote on a tag that goes",
      ['A<a href="#f">1</a>', '<div id="f">Note</div>'],
      ['A<a href="#f">1</a>', '<a id="f"></a>Note'],
    ],
    [
      "a target in a block of its own",
      ['<a href="#f">Down</a>', '<a name="f"></a>', "Here"],
      ['<a href="#f">Down</a>', '<a name="f"></a>Here'],
    ],
    [
      "numbers and letters",
      '<ol start="3" type="a"><li value="7">A</li></ol><p value="1">B</p>',
      '<ol start="3" type="a"><li value="7">A</li></ol><p>B</p>',
    ],
    [
      "a listing",
      "<pre><code>if a:\n  <span>b</span>\n</code></pre>",
      "<code>if a:<br>&nbsp;&nbsp;<span>b</span></code>",
    ],
    [
      "code across blocks",
      ['Run: [sourcecode lang="html"]<b>a[0]', "</b> &\n[/sourcecode]", "End"],
      ["Run: <br><code>&lt;b&gt;a[0]<br><br>&lt;/b&gt; &amp;</code>", "End"],
    ],
    ["escaped code", "Use [code]a &lt; b[/code].", "Use <code>a &lt; b</code>."],
    ["a note", "Fares rise[ref]In May[/ref].", "Fares rise (In May)."],
    [
      "raised twice",
      '<span class="MsoFootnoteReference"><span style="vertical-align:super">1</span></span>',
      "<span><sup><span>1</span></sup></span>",
    ],
    [
      "a box that a link opened is not hidden",
      `<a href="#" onclick="show('more')">More</a> <span id="more" style="display:none">words</span>`,
      "More <span>words</span>",
    ],
    [
      "line breaks at the edges",
      ["<br>One<br><br>two<br /> <br />", "<p>Three<br><br></p>"],
      ["One<br><br>two", "<p>Three</p>"],
    ],
    ["headings", "<h1>A</h1><h6>B</h6>", "<h2>A</h2><h4>B</h4>"],
    [
      "definitions",
      "<dl><dt>A<dd>one<dt>B<dd>two</dl>",
      ["<strong>A</strong><br>one", "<strong>B</strong><br>two"],
    ],
    ["rules", ["<hr>", "One<hr>Two", "<hr>", "<hr>Three<hr>"], ["One", "* * *", "Two", "* * *", "Three"]],
    ["boxes", "<div>One</div><div><br></div><div>Two</div>", ["One", "Two"]],
    ["boxes in a list", "<ul><li><div>One</div><div>Two</div></li></ul>", "<ul><li>One<br>Two</li></ul>"],
    [
      "a builder's rows across blocks",
      ["[row][one_half]One", '[/one_half][toggle title="Why?"]Two[/toggle][/row]'],
      ["One", "<strong>Why?</strong>", "Two"],
    ],
    [
      "a builder's picture and button",
      `[et_pb_image src="${S}/a.jpg"][/et_pb_image][button link="${S}/b"]Buy[/button]`,
      [image("a.jpg"), `<a href="${S}/b">Buy</a>`],
    ],
    [
      "a forum's tags",
      `[b]A[/b] [url=${S}/]b[/url] [dropcap]T[/dropcap]he`,
      `<b>A</b> <a href="${S}/">b</a> The`,
    ],
    ["empty tags", "<!-- wp:x --><p>One<b> </b>two</p><p>&nbsp;</p><h3></h3>", "<p>One two</p>"],
    [
      "dead links",
      [
        'See <a href="#">this</a> and <a href="javascript:window.open(\'map.html\')">that</a>',
        '<a href="javascript:history.back()">Back</a>',
      ],
      `See this and <a href="${S}/news/a/map.html">that</a>`,
    ],
  ]));

it.each([
  "He agreed [laughs] in 2004 [1], see [video] and [Photo: https://e.org/a.jpg] or [youtube screenshots].",
  "Write <code>[gallery]</code>, <code>{youtube}x{/youtube}</code> or &lt;img&gt;, and list[my_index].",
  `Watch https://youtu.be/${ID} tonight.`,
  "<ol><li></li><li>Two</li></ol>",
])("finds no gap in %s", (html) => expect(send(article(html)).gaps).toEqual([]));

it("makes a gallery of the images that a shortcode lists", () => {
  const media = [
    { type: "image", id: "x", legacy_id: "4" },
    { type: "image", id: "5" },
  ];
  expect(advised('[gallery ids="4, 5"]', { objects: { media } })).toEqual({
    body: ["{gallery: x,5}"],
    errors: [],
    again: [],
  });
});

it.each([
  ["[gallery]", "failed-mapping:shortcode:gallery"],
  ['[gallery ids="9"]', "missing-reference:gallery-image"],
  ["{flv}clip{/flv}", "failed-mapping:player:address"],
  ["[nggallery id=3]", "failed-mapping:shortcode:nggallery"],
  ["[table id=3 /]", "failed-mapping:shortcode:table"],
  ['<embed src="/game.swf">', "held-article:flash:embed"],
  ['<img src="file:///C:/a.jpg">', "failed-mapping:inline-image"],
])("asks a person about %s", (html, cause) => expect(advised(html).errors).toEqual([cause]));

it("points at the shortcode when a gallery lacks an image, and offers no fix for a medium that was not uploaded", () => {
  const [error] = send(article('[gallery ids="9"]'), { "shortcode:gallery": mapTo("gallery") }).errors;
  expect([error?.pointer, error?.fixes]).toEqual(["/content/body/0/html", undefined]);
});

it("offers a video as well as an infographic", () => {
  const { document } = send(article(`<iframe src="//player.vimeo.com/video/42"></iframe>`), {
    "embed:iframe:vimeo.com": mapTo("video"),
  });
  expect(document.objects).toMatchObject({
    media: [{ type: "video", url: "https://vimeo.com/42", external: true, migrate: false }],
  });
});
