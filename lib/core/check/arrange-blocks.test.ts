import fc from "fast-check";
import { expect, it } from "vitest";
import {
  addBlock,
  blockPointer,
  BODY,
  freePosition,
  joinBlocks,
  moveBlock,
  splitBlock,
} from "@/lib/core/fixes/block-operations";
import { buildOn } from "@/lib/core/fixes/builds-on";
import { cutAt, joinMarkup, splitMarkup } from "@/lib/core/fixes/cut-markup";
import { asList, asObject, asText } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import { inventory } from "@/lib/core/html/inventory";
import { plainText } from "@/lib/core/html/plain-text";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Analysis, Change } from "@/lib/core/model/types";
import { followChanges } from "@/lib/core/revisions/follow-changes";
import { analyse } from "./analyse";
import { readingOrder } from "./arrange-blocks";
import { prepare } from "./stages";

type Laid = { fixId: number; edit: boolean; change: Change };

const paragraph = (html: string) => ({ type: "paragraph", html });
function record(texts: string[]) {
  const value = { id: "a", content: { title: "The trial", body: texts.map(paragraph) } };
  return { value, text: JSON.stringify(value) };
}
const changesOf = (laid: Laid[]) => laid.map(({ change }) => change);
const edits = (...changes: Change[]): Laid[] =>
  changes.map((change, fixId) => ({ fixId, edit: true, change }));
const setText = (at: number, value: string): Change => ({
  pointer: `${blockPointer(at)}/html`,
  op: "set",
  value,
});

function read(texts: string[], laid: Laid[]) {
  const prepared = prepare(record(texts), changesOf(laid));
  const body = asList(valueAt(prepared.fixed, BODY));
  const blocks = readingOrder(prepared).flatMap((at) =>
    body[at] ? [{ at, html: asText(asObject(body[at]).html) }] : [],
  );
  const words = blocks.flatMap(({ html }) => plainText(html).split(" ")).filter(Boolean);
  return { blocks, words, texts: blocks.map(({ html }) => html), free: freePosition(body, changesOf(laid)) };
}

const follow = (before: string[], after: string[], laid: Laid[]) =>
  followChanges(laid, {
    before: record(before).value,
    after: record(after).value,
    wanted: () => true,
    taken: () => false,
  });

it.each([
  ["One. |Two.", "One.", "Two."],
  [
    '<a id="x" href="/a">One <b>two |three</b></a>',
    '<a id="x" href="/a">One <b>two</b></a>',
    '<a href="/a"><b>three</b></a>',
  ],
  ["<p>One.|</p>\n<p>Two.</p>", "<p>One.</p>", "<p>Two.</p>"],
  ["One <i>|two</i>", "One", "<i>two</i>"],
  ["One<br>|<br>Two", "One", "Two"],
  ['Caf&eacute;|<img src="a.png">', "Caf&eacute;", '<img src="a.png">'],
  ["|One"],
  ["<b>One|</b> "],
])("splits %s", (marked, ...halves) => {
  const html = marked.replace("|", "");
  expect(splitMarkup(html, cutAt(html, marked.indexOf("|"))) ?? []).toEqual(halves);
});

it("finds the cut again in a text that has changed", () => {
  expect(
    splitMarkup("JoÃ£o left early. Then it rained.", cutAt("João left early. Then it rained.", 17)),
  ).toEqual(["JoÃ£o left early.", "Then it rained."]);
});

it.each([
  ["One ", " two", "One two"],
  ["<p>One</p>", "<p>two</p><p>Three</p>", "<p>One two</p><p>Three</p>"],
  ["<p>One</p>", "two", "<p>One two</p>"],
  ["One", "<p>two</p>", "One two"],
  ["港の", "会議", "港の会議"],
])("joins %s and %s", (first, second, joined) => expect(joinMarkup(first, second)).toBe(joined));

const SOURCE = [
  "a1 a2 <b>a3 a4</b> a5",
  "b1 Secret b2 b3",
  '<a href="https://example.org/">c1 c2</a> c3',
  "d1 d2",
];
const steps = fc.array(
  fc.tuple(fc.constantFrom("split", "join", "move", "add", "redact", "undo", "undo"), fc.nat(99), fc.nat(99)),
  { maxLength: 14 },
);

/** Plays steps as the server allows them. `redacted` lists the live fixes that took the name out. */
function play(
  sequence: [string, number, number][],
  check: (laid: Laid[], redacted: boolean) => void,
): Laid[] {
  let laid: Laid[] = [];
  const redactions = new Set<number>();
  for (const [fixId, [kind, first, second]] of sequence.entries()) {
    const { blocks, free, texts } = read(SOURCE, laid);
    const index = first % blocks.length;
    const { at, html } = blocks[index]!;
    const others = blocks.filter((block) => kind === "add" || block.at !== at).map((block) => block.at);
    const after = others.slice(0, second % (others.length + 1)).reverse();
    const spaces = Array.from(html.matchAll(/(?<=\d|>|Secret) /g), (match) => match.index);
    const named = blocks.find((block) => block.html.includes("Secret"));
    const lay = (change: Change) => laid.push({ fixId, edit: true, change });
    if (kind === "split" && spaces.length > 0)
      lay(splitBlock(at, cutAt(html, spaces[second % spaces.length]!), free));
    if (kind === "join" && blocks[index + 1]) lay(joinBlocks(at, blocks[index + 1]!.at));
    if (kind === "add") lay(addBlock(free, paragraph(`new${fixId} end${fixId}`), after));
    if (kind === "move") {
      lay(moveBlock(at, after));
      expect(read(SOURCE, laid).texts).toEqual(texts.toSpliced(index, 1).toSpliced(after.length, 0, html));
    }
    if (kind === "redact" && named) {
      lay(setText(named.at, named.html.replace("Secret", "x0")));
      redactions.add(fixId);
    }
    const undone = kind === "undo" ? laid[first % laid.length]?.fixId : undefined;
    if (undone !== undefined && buildOn(undone, laid).length === 0)
      laid = laid.filter((one) => one.fixId !== undone);
    if (kind === "split" || kind === "join")
      expect(read(SOURCE, laid).words).toEqual(texts.flatMap((text) => plainText(text).split(" ")));
    check(
      laid,
      laid.some((one) => redactions.has(one.fixId)),
    );
  }
  return laid;
}

it("loses and doubles no word, and brings no name back, whatever is done and undone", () => {
  const property = fc.property(steps, (sequence) => {
    const last = play(sequence, (laid, redacted) => {
      const added = laid.flatMap(({ fixId, change }) =>
        change.op === "add-block" ? [`new${fixId}`, `end${fixId}`] : [],
      );
      const uploaded = read(SOURCE, []).words.map((word) => (redacted && word === "Secret" ? "x0" : word));
      const { words, texts } = read(SOURCE, laid);
      expect(words.toSorted()).toEqual([...uploaded, ...added].sort());
      expect(texts.flatMap((html) => inventory(html).problems)).toEqual([]);
    });
    const { body, findings } = analyse(record(SOURCE), changesOf(last), DEFAULT_POLICY) as Analysis;
    expect(JSON.parse(body).content.body).toEqual(read(SOURCE, last).texts.map(paragraph));
    expect(findings.filter(({ message }) => message.includes("No fix or settled gap said"))).toEqual([]);
  });
  fc.assert(property, { seed: 5, numRuns: 250 });
});

it("follows into a later revision, or strands an edit, and never doubles a word or brings a name back unseen", () => {
  const property = fc.property(steps, fc.integer({ min: -2, max: 3 }), (sequence, reworded) => {
    let isRedacted = false;
    const laid = play(sequence, (_, redacted) => (isRedacted = redacted));
    const next = ["z1", ...SOURCE.map((html, at) => (at === reworded ? `${html} more` : html)), "z2"];
    const { carried, stranded } = follow(SOURCE, next, laid);
    const { words, texts } = read(next, carried);
    expect(new Set(words).size).toBe(words.length);
    expect(words).toEqual(expect.arrayContaining(read(next, []).words.filter((word) => word !== "Secret")));
    if (isRedacted && words.includes("Secret")) expect(JSON.stringify(stranded)).toContain("x0");
    if (reworded >= 0) return;
    expect(stranded).toEqual([]);
    expect(texts.filter((html) => !html.startsWith("z"))).toEqual(read(SOURCE, laid).texts);
  });
  fc.assert(property, { seed: 6, numRuns: 250 });
});

it("needs no split that the export has made, and still takes a name out of its half", () => {
  const laid = edits(splitBlock(0, cutAt("One. Ana left.", 5), 1), setText(1, "She left."));
  const next = ["Zero.", "One.", "Ana left."];
  const { carried, needless, stranded } = follow(["One. Ana left."], next, laid);
  expect([read(next, carried).texts, needless, stranded]).toEqual([["Zero.", "One.", "She left."], [0], []]);
});

it("shows both versions of a join that cannot follow", () => {
  expect(follow(["One", "two."], ["One", "two, three."], edits(joinBlocks(0, 1))).stranded).toMatchObject([
    { passages: [{ before: "One ¶ two.", edited: "One two.", now: "One ¶ two, three." }] },
  ]);
});

it("declares a move to the output audit, and nothing for a plain split", () => {
  const causes = (change: Change) =>
    (analyse(record(SOURCE), [change], DEFAULT_POLICY) as Analysis).findings
      .filter(({ message }) => message.startsWith("Compared with the upload"))
      .map(({ level, cause }) => `${level} ${cause.split(":")[1]}`);
  expect(causes(moveBlock(3, []))).toEqual(["note words-moved"]);
  expect(causes(splitBlock(0, cutAt(SOURCE[0]!, 3), 4))).toEqual([]);
});
