import { expect, it } from "vitest";
import { inventory } from "@/lib/core/html/inventory";
import { plainText } from "@/lib/core/html/plain-text";
import { removeWords } from "./edit-words";
import { replaced, type Reach } from "./replacement";

const run = (value: string, find: string, replace: string, more = {}, reach: Reach = "words") =>
  replaced(value, reach, { find, replace, pattern: false, matchCase: true, ...more }).text;

it.each([
  [
    "not in a tag",
    '<a href="/b" title="b">b</a> <b>c</b>',
    "b",
    "x",
    '<a href="/b" title="b">x</a> <b>c</b>',
  ],
  ["not in an entity", "Fish &amp; camp", "amp", "ove", "Fish &amp; cove"],
  ["not in a script", "<script>go()</script>go", "go", "stop", "<script>go()</script>stop"],
  ["through entities", "caf&eacute;&nbsp;bar", "café bar", "inn", "inn"],
  ["across inline tags", "Acme <b>Corp</b> said", "Acme Corp", "Acme", "Acme said"],
  ["not across blocks", "<li>Acme</li><li>Corp</li>", "Acme Corp", "x", "<li>Acme</li><li>Corp</li>"],
  ["as text, never as markup", "A b", "b", "<i>$1&", "A &lt;i&gt;$1&amp;"],
  ["leaving no empty link", 'Go. <a href="/p"><b>Print</b></a>', "Print", "", "Go. "],
  [
    "leaving a picture",
    '<a href="/p"><img src="p.png">Print</a>',
    "Print",
    "",
    '<a href="/p"><img src="p.png"></a>',
  ],
])("replaces words %s", (_, html, find, replace, expected) => {
  expect(run(html, find, replace)).toBe(expected);
});

it("replaces by a pattern, with its groups", () => {
  expect(run("On 3/5 and 12/6", "(\\d+)/(\\d+)", "$2.$1 $$", { pattern: true })).toBe("On 5.3 $ and 6.12 $");
  expect(run("😀 É", "é", "e", { pattern: true, matchCase: false })).toBe("😀 e");
  expect(run(`${"a".repeat(200)}!`, "^(a+)+$", "", { pattern: true })).toHaveLength(201);
  expect(() => run("a", "a", "$1", { pattern: true })).toThrow("no group for $1");
});

it("replaces in addresses, and cannot leave the attribute", () => {
  const html = "<a href=http://old/a?x=1&amp;y title=old>old</a>";
  expect(run(html, "old", '"><b>', {}, "addresses")).toBe(
    '<a href="http://&quot;&gt;&lt;b&gt;/a?x=1&amp;y" title=old>old</a>',
  );
});

it("never breaks markup, and changes the words just as in plain text", () => {
  let seed = 7;
  const pick = <T>(items: T[]): T => items[(seed = (seed * 48271) % 2147483647) % items.length]!;
  const piece = (depth: number): string => {
    const tag = pick(["", "", "b", "i", "a"]);
    if (!tag || depth > 2) return pick(["a", "b", "ab", "&lt;", "&amp;", "i"]);
    return `<${tag}>${piece(depth + 1)}${piece(depth + 1)}</${tag}>`;
  };
  for (let round = 0; round < 500; round++) {
    const html = piece(0) + piece(0) + piece(0);
    const [find, replace] = [pick(["a", "b", "ab", "<", "&", "bi", "amp"]), pick(["", "x", "<b>", "&lt;"])];
    const result = run(html, find, replace);
    expect(inventory(result).problems, html).toEqual([]);
    expect(plainText(result), html).toBe(plainText(html).replaceAll(find, replace));
  }
});

it.each([
  ["Story. Go home.", "Story."],
  ["<p>Story.</p><p>Go home.</p><p>More.</p>", "<p>Story.</p><p>More.</p>"],
  ["<p>Story.<br>Go home.</p>", "<p>Story.</p>"],
  ["She said: Go home. He did.", "She said: Go home. He did."],
])("removes a passage where it stands apart: %s", (html, expected) => {
  expect(removeWords(html, "Go home.")).toBe(expected);
});
