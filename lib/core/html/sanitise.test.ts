import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hostileMarkup } from "@/test/hostile-markup";
import { sanitise } from "./sanitise";
import { sanitiseCss } from "./sanitise-css";
import { parseHtml, textOf, type HtmlElement, type HtmlNode } from "./sanitise-parse";
import type { UrlRules } from "./sanitise-url";

const rules: UrlRules = { allowedHosts: ["img.example.org"], siteAddress: null, mayAllow: false };
const clean = (html: string, extra: Partial<UrlRules> = {}): string =>
  sanitise(html, { ...rules, ...extra }).html;

function elementsOf(nodes: HtmlNode[] | null): HtmlElement[] {
  return (nodes ?? []).flatMap((node) => ("tagName" in node ? [node, ...elementsOf(node.childNodes)] : []));
}

const labelsOf = (html: string): string[] =>
  [...html.matchAll(/class="galley-label">([^<]*)/g)].map(([, label]) => label!);

/** Reads the output as a browser would, and lists whatever could run or could load from elsewhere. */
function dangersIn(html: string): string[] {
  const loads = (css: string): boolean => sanitiseCss(css, rules).refusedHosts.length > 0;
  return elementsOf(parseHtml(html)).flatMap((element) => [
    ...(/^(script|iframe|object|embed|form|input|link|meta|base|animate|set|foreignObject)$/.test(
      element.tagName,
    )
      ? [element.tagName]
      : []),
    ...(element.tagName === "style" && loads(textOf(element)) ? ["style"] : []),
    ...element.attrs
      .filter(({ name, value }) => {
        if (/^(on|srcset|srcdoc|background|ping|name|formaction|data-)/.test(name)) return true;
        if (name === "href" && element.tagName === "a") return !/^(https?:|mailto:|tel:|ftp:|#)/i.test(value);
        if (/^(src|href|poster)$/.test(name))
          return !/^(https:\/\/img\.example\.org\/|data:image|#)/.test(value);
        return /^(style|fill|filter|mask)$/.test(name) && loads(value);
      })
      .map(({ name, value }) => `${name}=${value}`),
  ]);
}

describe("what the legacy site showed is kept", () => {
  test.each([
    '<b>Bold</b> and <a href="https://example.org/a?b=1&amp;c=2" title="A">a link</a>',
    '<table border="1"><tbody><tr><td colspan="2">Cell</td></tr></tbody></table>',
    '<span style="color: red; font-weight: bold">Styled</span> <font color="blue">old</font>',
    '<img src="https://img.example.org/a.png" class="alignleft" alt="A" width="20">',
    '<svg viewBox="0 0 9 9"><path d="M0 0h9" fill="red"></path><use href="#a"></use></svg>',
    "Acção &lt; reacção, سلام",
  ])("%s", (html) => expect(clean(html)).toBe(html));

  test("an unknown element gives way to its content, and cut-off markup is closed", () => {
    expect(clean("<o:p>One <i>two</o:p><!-- note -->")).toBe("One <i>two</i>");
  });

  test("blocks are reported, so that they are not put within a paragraph", () => {
    expect(sanitise("<ul><li>One</ul>", rules).hasBlocks).toBe(true);
    expect(sanitise("<i>One</i>", rules).hasBlocks).toBe(false);
  });
});

describe("what is removed leaves a labelled placeholder", () => {
  test.each([
    ['<script src="//cdn.example.com/a.js"></script>', "Script from cdn.example.com, not shown"],
    ['<iframe src="https://video.example/1"></iframe>', "Embedded page from video.example, not shown"],
    ['<object><param name="movie" value="a.swf"></object>', "Flash, not shown"],
    ["<form><input></form>", "Form, not shown"],
    ["<style>p { color: red }</style>", "Stylesheet, not shown"],
    ['<b onclick="go()">Press</b>', "Script removed"],
    ['<a href="javascript:go()">Press</a>', "Link removed"],
    ['<img src="https://other.example/a.png">', "Image from other.example"],
    ['<img srcset="https://other.example/a.png 2x">', "Image from other.example"],
    ['<img src="/a.png">', "Image with an incomplete address"],
    ['<video><source src="https://other.example/a.mp4"></video>', "Video from other.example"],
    ['<p style="background: url(//other.example/a.png)">Text</p>', "Styling from other.example"],
    ["<svg><foreignObject><p>Text</p></foreignObject></svg>", "Part of a drawing, not shown"],
    [`${"<div>".repeat(100_000)}Deep`, "More than 200 layers of formatting, shown as plain text"],
  ])("case %#", (html, label) => expect(labelsOf(clean(html))).toEqual([label]));

  test("only those who may allow a host are offered to", () => {
    const html = '<img src="https://other.example/a.png">';
    expect(clean(html, { mayAllow: true })).toContain('data-allow-host="other.example"');
    expect(clean(html)).not.toContain("<button");
  });

  test("uploaded markup cannot pass for Galley's own", () => {
    const forged = '<span class="galley-button big" data-allow-host="evil.example" data-path="/id">Go</span>';
    expect(clean(forged, { mayAllow: true })).toBe('<span class="big">Go</span>');
  });
});

test("a relative address is resolved once the legacy site's is known", () => {
  expect(clean('<img src="/a b.png">', { siteAddress: "https://img.example.org/news/" })).toBe(
    '<img src="https://img.example.org/a%20b.png">',
  );
});

test("free-form markup keeps its styles, and says whether there is anything to run", () => {
  const still = "<style>p { color: red }</style><p>Chart</p>";
  expect(sanitise(still, rules, { freeForm: true })).toMatchObject({ html: still, interactive: false });
  expect(sanitise(`${still}<script>draw()</script>`, rules, { freeForm: true }).interactive).toBe(true);
});

describe.each([false, true])("nothing can run or load from elsewhere (free-form: %s)", (freeForm) => {
  const hostile = hostileMarkup("https://evil.example");

  test.each(hostile)("%s", (html) => {
    expect(dangersIn(sanitise(html, rules, { freeForm }).html)).toEqual([]);
  });

  test("in any splice of hostile markup", () => {
    const piece = fc
      .tuple(fc.constantFrom(...hostile), fc.nat(60), fc.nat(120))
      .map(([html, from, length]) =>
        length % 3 === 0 ? html : html.slice(from % 2 ? from : 0, from + length),
      );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        expect(dangersIn(sanitise(pieces.join(""), rules, { freeForm }).html)).toEqual([]);
      }),
      { seed: 1871, numRuns: 600 },
    );
  });
});

test("the check above does see dangers in markup that was not sanitised", () => {
  const caught = hostileMarkup("https://evil.example").filter((html) => dangersIn(html).length > 0);
  expect(caught.length).toBeGreaterThan(30);
});
