import fc from "fast-check";
import { expect, it } from "vitest";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Resolution } from "@/lib/core/model/types";
import type { JsonObject } from "@/lib/core/format/json";
import { send, visibleText } from "@/test/settle";
import { resolutionsFor } from "./resolutions-for";

const WRAPPERS = [
  ..."b em font strike q h1 h2 div center blockquote figure o:p KeyA p"
    .split(" ")
    .map((tag) => `<${tag}>|</${tag}>`),
  '<span style="color:red" class="x" id="n">|</span>',
  '<a href="https://example.org/" data-x="1">|</a>',
  "<ol><li>|</li><li>§</li></ol>",
  "<ul><li>|</li></ul>",
  "<dl><dt>§</dt><dd>|</dd></dl>",
  "<table><tr><td>|</td><td>§</td></tr></table>",
  '<object data="a.swf">|</object>',
  '[caption id="c"]<img src="https://example.org/c.jpg">|[/caption]',
  "[box]|[/box]",
  '<span style="font-weight:bold">|</span>',
  '<span style="font-weight:normal">|</span>',
  '<div class="caption">|</div>',
  '<table><tr><td><img src="https://example.org/t.jpg"></td></tr><tr><td>|</td></tr></table>',
];
const LEAVES = [
  ...["§", "§", " § ", " ", "&nbsp;", "<br>", "<hr>", "<!-- note -->", "§ &lt; §", '[related count="1"]'],
  '<img src="https://example.org/ç.jpg" alt="Alt">',
  '<img src="https://example.org/spacer.gif">',
  "<br>https://vimeo.com/1<br>",
  '<iframe src="https://youtube.com/e"></iframe>',
  "<script>code()</script>",
  "<pre>§\n  <b>§</b></pre>",
];
const DEBRIS = [
  "<b>",
  "</b>",
  "</div>",
  "<table>",
  "<td>",
  "<li>",
  "</p>",
  "<div>",
  "[box]",
  "[/box]",
  "<font>",
];

function markup(leaves: string[]): fc.Arbitrary<string> {
  return fc.letrec<{ run: string; node: string }>((tie) => ({
    run: fc.array(tie("node"), { minLength: 1, maxLength: 3 }).map((nodes) => nodes.join("")),
    node: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      fc
        .tuple(fc.constantFrom(...WRAPPERS), tie("run"))
        .map(([wrapper, inner]) => wrapper.replace("|", () => inner)),
    ),
  })).run;
}

/** Each § becomes a word of its own, so that a lost or doubled one shows. */
function articleOf([description, ...texts]: string[]): JsonObject {
  let count = 0;
  const worded = (html = ""): string => html.replaceAll("§", () => `w${count++}w`);
  const body = texts.map((html, index) => ({ type: index % 2 ? "quote" : "paragraph", html: worded(html) }));
  return { id: "a", content: { title: "Title", description: worded(description), body } };
}

/** Settles every gap, and those that this brings to light, by the dice. */
function settleAll(record: JsonObject, dice: number[], actions: string[]): Record<string, Resolution> {
  const resolutions: Record<string, Resolution> = {};
  for (;;) {
    const open = send(record, resolutions).gaps.filter((cause) => !resolutions[cause]);
    if (open.length === 0) return resolutions;
    for (const cause of open) {
      const choices = resolutionsFor(cause, DEFAULT_POLICY.profile)
        .options.filter(({ action }) => actions.includes(action))
        .flatMap(({ action, targets }): Resolution[] =>
          action === "map" ? targets.map(({ to }) => ({ action, to })) : [{ action }],
        );
      resolutions[cause] = choices[dice[Object.keys(resolutions).length % dice.length]! % choices.length]!;
    }
  }
}

const words = (document: JsonObject): string[] => (visibleText(document).match(/w\d+w/g) ?? []).sort();
const articles = (leaves: string[]) =>
  fc.array(markup(leaves), { minLength: 2, maxLength: 3 }).map(articleOf);
const dice = fc.array(fc.nat(100), { minLength: 8, maxLength: 8 });
const RUNS = { seed: 3, numRuns: 200 };

it("loses no word, doubles none and makes no error, however resolutions and broken markup combine", () => {
  fc.assert(
    fc.property(articles([...LEAVES, ...DEBRIS]), dice, (record, throws) => {
      const { document, errors } = send(record, settleAll(record, throws, ["map", "keep", "drop", "pass"]));
      expect(errors).toEqual([]);
      expect(words(document)).toEqual(words(record));
      expect(send(document).errors).toEqual([]);
    }),
    RUNS,
  );
});

it("leaves no gap and no broken markup in the output once every gap is mapped, kept or dropped", () => {
  fc.assert(
    fc.property(articles(LEAVES), dice, (record, throws) => {
      const faults = (document: JsonObject) =>
        send(document).findings.filter(({ rule }) => rule === "broken-markup");
      const { document } = send(record, settleAll(record, throws, ["map", "keep", "drop"]));
      expect(send(document).gaps).toEqual([]);
      if (faults(record).length === 0) expect(faults(document)).toEqual([]);
    }),
    RUNS,
  );
});
