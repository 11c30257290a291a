import { describe, expect, test } from "vitest";
import { accountFor } from "./account-for";
import { compareDocuments } from "./compare-documents";

const SITE = "https://gazette.example.org";

/** A string is a paragraph, and an object is a medium that stands in the body. */
function article(...parts) {
  const media = parts.filter((part) => typeof part !== "string").map((part, n) => ({ id: `m${n}`, ...part }));
  const left = [...media];
  const body = parts.map((html) => {
    if (typeof html === "string") return { type: "paragraph", html };
    const { type, id } = left.shift();
    return { type: "media", media: { type, id } };
  });
  return { id: "a", content: { title: "Tides", body }, objects: { media } };
}

function differences(before, after) {
  const origin = (path) => (before.length === 1 ? path.replace(/\d+/, "0") : path);
  return compareDocuments(article(...before), article(...after), origin).map(
    ({ kind, count }) => `${count} ${kind}`,
  );
}

const image = (name, more = {}) => ({ type: "image", url: `${SITE}/${name}`, ...more });

describe("a reader notices", () => {
  test.each([
    ["lost words", ["The tide is <font>very high</font> now."], ["The tide is now."], ["2 words-lost"]],
    ["an invented word", ["The tide."], ["The spring tide."], ["1 words-added"]],
    ["words that run together", ["<div>Low</div><div>water</div>"], ["Lowwater"], ["2 words-changed"]],
    [
      "repaired letters, as changed words",
      ["GonÃ§alo â€“ itâ€™s low"],
      ["Gonçalo – it’s low"],
      ["4 words-changed"],
    ],
    ["blocks in another order", ["Ebb.", "Flood."], ["Flood.", "Ebb."], ["1 words-moved"]],
    ["a lost link", ['See <a href="/tables.html">the tables</a>.'], ["See the tables."], ["1 link-lost"]],
    ["a lost photograph", ['Low <img src="quay.jpg" width="80" height="90">'], ["Low"], ["1 picture-lost"]],
    [
      "another picture",
      ['<img src="grey.gif" data-lazy="/u/quay.jpg">'],
      [image("other.gif")],
      ["1 picture-lost"],
    ],
    ["a lost spacer, as such", ['Low <img src="a.gif" width="1" height="30">'], ["Low"], ["1 ornament-lost"]],
    [
      "a lost player",
      ['Low <embed src="http://vimeo.com/moogaloop.swf?clip_id=7654321">'],
      ["Low"],
      ["1 player-lost"],
    ],
    [
      "another video",
      ['<iframe src="//www.youtube.com/embed/aaaaaaaaaa1"></iframe>'],
      [{ type: "video", url: "https://www.youtube.com/watch?v=bbbbbbbbbb2" }],
      ["1 player-lost"],
    ],
    ["a lost player's code", ["Low [vimeo 7654321]"], ["Low"], ["1 player-lost"]],
    [
      "a lost caption",
      ['<figure><img src="quay.jpg"><figcaption>At dawn</figcaption></figure>'],
      [image("quay.jpg")],
      ["1 caption-lost"],
    ],
    [
      "a caption lost from an attribute",
      ['<img src="quay.jpg" data-caption="At dawn">'],
      [image("quay.jpg")],
      ["1 caption-lost"],
    ],
    [
      "a price no longer struck out",
      ['Now <span style="text-decoration: line-through">9</span> 5'],
      ["Now 9 5"],
      ["1 strike-lost"],
    ],
    ["hidden text", ["Low.<span hidden> Ask first.</span>"], ["Low. Ask first."], ["2 hidden-shown"]],
    ["a stylesheet as text", ["Low.<style>margin</style>"], ["Low. margin"], ["1 hidden-shown"]],
    ["an emptied block", ['<img src="clear.gif">'], ["<b>&nbsp;</b>"], ["1 ornament-lost", "1 empty-block"]],
    [
      "a link without its address",
      ['<a href="https://a.example/x">Go</a>'],
      ["<a>Go</a>"],
      ["1 link-lost", "1 dead-link"],
    ],
    [
      "a footnote without its target",
      ['<a href="#n">1</a>', '<b id="n">Note</b>'],
      ['<a href="#n">1</a>', "<b>Note</b>"],
      ["1 dead-link"],
    ],
    ["a writer's remark", ["Yes [laughs], twice."], ["Yes, twice."], ["1 words-lost"]],
  ])("%s", (_name, before, after, expected) => expect(differences(before, after)).toEqual(expected));
});

describe("a reader does not notice", () => {
  test.each([
    ["other tags for the same look", ['<font color="red">Low</font> <strike>9</strike>'], ["Low <s>9</s>"]],
    [
      "an address made absolute and encoded",
      ['<a href="../marés de março.html">Tides</a>'],
      [`<a href="${SITE}/mar%C3%A9s%20de%20mar%C3%A7o.html">Tides</a>`],
    ],
    [
      "a paragraph split around its picture",
      ['Ebb <img src="/u/quay-300x200.jpg" alt="The quay"> flood'],
      ["Ebb", image("u/quay.jpg", { title: "The quay" }), "flood"],
    ],
    [
      "the original in place of its thumbnail",
      ['<a href="big.png"><img src="t/77.png"></a>'],
      [image("big.png")],
    ],
    [
      "a caption that goes with its picture",
      ['[caption id="7"]<img src="quay.jpg"> At dawn[/caption] Ebb'],
      [image("quay.jpg", { description: "At dawn" }), "Ebb"],
    ],
    [
      "a player under today's address",
      ['<object><param name="movie" value="http://youtube.com/v/aaaaaaaaaa1&hl=en">Get Flash</object>'],
      [{ type: "video", url: "https://www.youtube.com/watch?v=aaaaaaaaaa1" }],
    ],
    [
      "a table in an infographic",
      ["<table><tr><td>Ebb<td>Flood</table>"],
      [{ type: "infographic", html: "<table><tr><td>Ebb<td>Flood</table>" }],
    ],
    [
      "hidden text that is left out",
      ['Low.<span style="display: none">Ask first.</span><!-- more -->'],
      ["Low."],
    ],
    [
      "tags in a code listing",
      ["[code]a<i>b</i><!-- c -->[/code]"],
      ["<code>a&lt;i&gt;b&lt;/i&gt;&lt;!-- c --&gt;</code>"],
    ],
    ["a change that makes two blocks alike", ["<i></i>Ebb", "Flood", "Ebb"], ["Ebb", "Flood", "Ebb"]],
    ["an empty block that is removed", ["<br>"], []],
  ])("%s", (_name, before, after) => expect(differences(before, after)).toEqual([]));
});

test("markup that is nested without end is still compared", () => {
  expect(differences([`${"<div>".repeat(50_000)}Ebb and flood`], ["Ebb"])).toEqual(["2 words-lost"]);
});

test("a difference is owed only to a decision that declared its kind at its place", () => {
  const found = compareDocuments(article("Ebb one", "Flood two"), article("Ebb", "Flood"));
  const account = (path, kinds) => accountFor(found, [{ path, kinds, name: "a test" }]);
  const paths = ({ declared, undeclared }) =>
    [declared, undeclared].map((list) => list.map(({ path, count }) => `${path} ${count}`));

  expect(paths(account("/content/body/1/html", ["words-lost"]))).toEqual([
    ["/content/body/1 1"],
    ["/content/body/0 1"],
  ]);
  expect(paths(account("/content/body", ["words-lost"]))).toEqual([["/content/body/0 2"], []]);
  expect(account("/content/body", ["link-lost"]).undeclared).toHaveLength(2);
});
