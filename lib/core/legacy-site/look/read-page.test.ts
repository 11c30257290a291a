import { expect, test } from "vitest";
import { savedCss, savedUrlOf } from "@/lib/core/html/sanitise-saved";
import { readPage } from "./read-page";
import { boxesIn, textIn } from "./template";

const URL = "https://gazette.example/news/otter/index.html";
const read = (html: string) => readPage(html, URL)!;

test("nothing that could run, load or pass for Galley's own is kept", () => {
  const { root } =
    read(`<body onload="go()"><script>go()</script><meta http-equiv="refresh" content="0;url=/x">
    <a href="javascript:go()" ping="/p" target="_top" data-path="/content/title" class="galley-pin nav">A</a>
    <form action="/send"><input type="password" name="p" formaction="/send" autofocus></form>
    <svg><script>go()</script><animate attributeName="href"/><foreignObject><p>B</p></foreignObject></svg>
    <galley-part>C</galley-part><template><img src="x"></template><dialog>D</dialog><img srcset="a.png 1x, b.png 2x" onerror="go()">`);
  expect(boxesIn(root).map(({ tag, attributes }) => [tag, attributes])).toEqual([
    ["html", {}],
    ["body", {}],
    ["a", { href: "#", class: "nav" }],
    ["form", {}],
    ["input", { type: "text", inert: "" }],
    ["svg", {}],
    ["img", { src: expect.stringContaining("a.png") }],
  ]);
  expect(textIn(root).replace(/\s/g, "")).toBe("AC");
});

test("stylesheets keep their order, and every address leads to the saved copy", () => {
  const { sheets, root } = read(`<base href="/theme/"><link rel="stylesheet" href="a.css" media="screen">
    <link rel="alternate stylesheet" href="b.css"><link rel="stylesheet" href="data:text/css,p{}">
    <body><style>p { background: url(//cdn.example/c.png) }</style><img src="data:image/gif;base64,R0" data-src="d.png">`);
  expect(sheets).toEqual([
    {
      href: "/api/v1/legacy-site/file?url=https%3A%2F%2Fgazette.example%2Ftheme%2Fa.css&as=css",
      media: "screen",
    },
    {
      css: 'p { background: url("/api/v1/legacy-site/file?url=https%3A%2F%2Fcdn.example%2Fc.png") }',
      media: "",
    },
  ]);
  expect(savedUrlOf(boxesIn(root).at(-1)!.attributes.src!)).toBe("https://gazette.example/theme/d.png");
});

test.each([
  '@import "x.css" layer(a);',
  "@import url(x.css);",
  '@IMPORT /**/ url( "x.css" ) screen;',
  "@\\69mport \\75rl(x.css);",
])("%s is served as a stylesheet of the saved copy", (css) => {
  expect(savedCss(css, URL)).toContain("otter%2Fx.css&as=css");
});

test("a drawing in a file of icons keeps its name, and a namespace is no address", () => {
  expect(savedCss("a { mask: url(i.svg#up) }", URL)).toContain('i.svg#up")');
  expect(savedCss("@namespace svg url(http://www.w3.org/2000/svg);", URL)).toContain(
    '"http://www.w3.org/2000/svg"',
  );
});

test("an element is marked by where its tag starts, and a page nested too deeply is refused", () => {
  const { root } = readPage("<p>One</p><p>Two</p>", URL, new Map([[10, "/saved/10"]]))!;
  expect(
    boxesIn(root)
      .filter(({ attributes }) => attributes["data-path"])
      .map(textIn),
  ).toEqual(["Two"]);
  expect(readPage("<div>".repeat(5000), URL)).toBeNull();
});
