import fc from "fast-check";
import { expect, it } from "vitest";
import { markupTree, type MarkupNode } from "./markup-tree";

const join = (nodes: MarkupNode[]): string =>
  nodes
    .map((node) => (node.kind === "element" ? node.open + join(node.children) + node.close : node.raw))
    .join("");

const PIECES = [
  "text",
  " ",
  "\n",
  "&amp;",
  "<",
  ">",
  "<b>",
  "</b>",
  "<p>",
  "</p>",
  "<ul>",
  "<li>",
  "</ul>",
  "<br>",
  "<br/>",
  "<table><tr><td>",
  "</table>",
  '<a href="x" onclick=y>',
  "</a>",
  "<img src=x>",
  "<script>",
  "</script>",
  "<!-- note -->",
  "<!--",
  '<x-y z="',
  "</div>",
  "<span/>",
];

it("gives back every character of any markup", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }), (pieces) => {
      expect(join(markupTree(pieces.join("")))).toBe(pieces.join(""));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

it("seals what cannot be typed in", () => {
  const nodes = markupTree('<img src=x alt="Quay"><script>a<b</script><!--more--><a name=top></a></i>');
  expect(nodes.map((node) => node.kind === "sealed" && node.label)).toEqual([
    "Image: Quay",
    "Script",
    "Hidden note",
    "Empty markup",
    "Broken markup",
  ]);
});
