import { expect, it } from "vitest";
import { contrast } from "@/lib/core/fixes/show-value";
import { contrastMarkup, isMarkup } from "./read-markup";

function changed(before: string, after: string) {
  const excerpts = contrast(before, after);
  const found = contrastMarkup(excerpts.before, excerpts.after);
  const runsOf = (side: "before" | "after") => found![side].flatMap(({ runs }) => runs);
  if (found) expect(JSON.stringify([runsOf("before"), runsOf("after")])).not.toMatch(/href|class=/);
  return (
    found &&
    (["before", "after"] as const).map((side) => runsOf(side).flatMap((run) => (run.changed ? run.text : [])))
  );
}

it("shows the words that a fix changes, without their tags", () => {
  expect(
    changed('<p class="a">The <b>cafÃ©</b> opens</p>', '<p class="a">The <b>café</b> opens</p>'),
  ).toEqual([["cafÃ©"], ["café"]]);
  expect(changed("caf&amp;eacute;", "caf&eacute;")).toEqual([["caf&eacute;"], ["café"]]);
});

it("shows a link's new address, however deep in a long text and a long tag it lies", () => {
  const text = (href: string) =>
    `${"We sail. ".repeat(40)}<a class="${"wide ".repeat(20)}" href="${href}" title="${"long ".repeat(50)}">Fares</a>${" We land.".repeat(40)}`;
  expect(changed(text("/fares"), text("https://old.example/fares"))).toEqual([
    ["/fares"],
    ["https://old.example/fares"],
  ]);
});

it("finds no difference where only the code differs", () => {
  expect(changed('<span onclick="go()">Fares</span>', "<span>Fares</span>")).toBeNull();
});

it("takes neither an address nor plain words for markup", () => {
  expect(["https://a.example/?a=1&amp;b=2", "AT&T, if a < b", "<i>x</i>"].map(isMarkup)).toEqual([
    false,
    false,
    true,
  ]);
});
