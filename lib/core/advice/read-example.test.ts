import { expect, it } from "vitest";
import { DEFAULT_POLICY as policy } from "@/lib/core/model/policy";
import { readExample } from "./read-example";

/** Both sides as text, with what differs in braces. */
function read(before: string, after: string): string[] {
  const value = { id: "a", content: { title: "Ferry", body: [{ type: "paragraph", html: before }] } };
  const changes = [{ pointer: "/content/body/0/html", op: "set", value: after }];
  const example = readExample(
    { text: JSON.stringify(value), value },
    { changes: [], policy },
    { changes, policy },
    "",
  );
  return [example.before, example.after].map((lines) =>
    lines.flatMap(({ runs }) => runs.map(({ text, changed }) => (changed ? `{${text}}` : text))).join(""),
  );
}

it("shows nothing where a reader would see no difference", () => {
  const styled = '<span style="font-weight:700">Cash</span> only <i hidden>note</i> ';
  expect(read(styled, "<b>Cash</b> only")).toEqual(["", ""]);
});

it("shows a price that is no longer struck out", () => {
  expect(read("Now <s>20</s> 10", "Now 20 10")).toEqual(["Now {20} 10", "Now {20} 10"]);
});

it("names a picture by its file, and shows an address only where it differs", () => {
  const link = '<a href="https://example.org/a">Boats</a>';
  expect(
    read(
      `${link} <img src="https://old.example.org/x/pier.jpg">`,
      `${link} <img src="https://cdn.example.org/pier.jpg">`,
    ),
  ).toEqual([
    "Boats Picture: pier.jpg{https://old.example.org/x/pier.jpg}",
    "Boats Picture: pier.jpg{https://cdn.example.org/pier.jpg}",
  ]);
});

it("keeps a change deep in a long paragraph in view", () => {
  const long = "word ".repeat(300);
  const [, after] = read(`${long}old ${long}`, `${long}new ${long}`);
  expect(after).toMatch(/^ … (word ){8}\{new\}( word){8} … $/);
});
