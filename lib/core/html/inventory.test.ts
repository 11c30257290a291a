import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LIMITS } from "@/lib/core/format/limits";
import { attributeOf, inventory } from "./inventory";
import { plainText } from "./plain-text";

const problems = (html: string) => inventory(html).problems.map(({ kind, name }) => `${kind} ${name}`.trim());

describe("inventory", () => {
  it("gives each element and attribute its place in the source", () => {
    const html = `A <A HREF="/x?a=1&amp;b" hidden>link <b>here</b></a >.`;
    const [link, bold] = inventory(html).elements;
    expect(html.slice(link!.start, link!.end)).toBe(html.slice(2, -1));
    expect(html.slice(bold!.innerStart, bold!.innerEnd)).toBe("here");
    expect(bold!.parent).toBe(link);
    expect(attributeOf(link!, "href")).toBe("/x?a=1&b");
    expect(link!.attributes.map((a) => html.slice(a.start, a.end))).toEqual([
      `HREF="/x?a=1&amp;b"`,
      "hidden",
    ]);
  });

  it.each([
    "1 < 2 and 3 > 2 <",
    "<ul><li>One<li>Two<ul><li>Inner</ul></ul>",
    "<p>One<p>Two",
    "<p><div>Block</div></p>",
    "<table><tr><td>1<td>2<tr><td>3</table>",
    "a<br/>b</br><embed src=x></embed><!-- more -->",
    "<script>if (a<b) x('</b>')</script>",
  ])("excuses %s", (html) => expect(problems(html)).toEqual([]));

  it.each([
    ['See <a href="http://exa', ["cut-off"]],
    ["Text <!-- never ends", ["cut-off"]],
    ["<b>bold</b", ["cut-off", "unclosed b"]],
    ["<b>bold", ["unclosed b"]],
    ["text</em>", ["stray em"]],
    ["<b><i>x</b></i>", ["misnested i", "stray i"]],
  ])("reports %s", (html, expected) => expect(problems(html)).toEqual(expected));

  it("stops past the depth limit", () => {
    expect(inventory("<i>".repeat(LIMITS.htmlDepth)).tooDeep).toBe(false);
    const deep = inventory("<i>".repeat(100_000));
    expect([deep.tooDeep, deep.elements.length]).toEqual([true, LIMITS.htmlDepth + 1]);
  });

  it("keeps every node inside its parent, whatever the markup", () => {
    const pieces = [
      "<b>",
      "</b>",
      "<p>",
      "</p>",
      "<li>",
      "<td>",
      "<a x='",
      "'",
      ">",
      "<",
      "x",
      "<!--",
      "-->",
      "/",
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces, "<script>", "</script>", "</b ")), (parts) => {
        const html = parts.join("");
        const { elements, texts } = inventory(html);
        for (const node of [...elements, ...texts]) {
          expect(node.start).toBeGreaterThanOrEqual(node.parent?.innerStart ?? 0);
          expect(node.end).toBeLessThanOrEqual(node.parent?.innerEnd ?? html.length);
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("plainText", () => {
  it.each([
    ["AT&amp;T  &eacute;", "AT&T é"],
    ["un<b>broken</b><br>next<p>block</p>after", "unbroken next block after"],
    ["<td>PS</td><td>38%</td>", "PS 38%"],
    ["a<script>x()</script><style>p{}</style><!-- c -->b", "ab"],
  ])("reads %s", (html, text) => expect(plainText(html)).toBe(text));
});
