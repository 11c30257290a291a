import { expect, test } from "vitest";
import type { JsonObject } from "@/lib/core/format/json";
import type { CatalogueItem, MatchKind } from "./item";
import { matcher } from "./matcher";
import { respell } from "./respell";

const ITEMS: Partial<Record<MatchKind, CatalogueItem[]>> = {
  author: ["Ana Conceição", "Rui Lima", "Rui Lima"].map((name, n) => ({ id: `${n}`, name })),
  category: [
    { id: "0", name: "Opinião", slug: "/opiniao" },
    { id: "1", name: "Opinião", slug: "/desporto/opiniao" },
    { id: "2", name: "Ciência", slug: "/ciencia" },
    { id: "3", name: "Scores", slug: "/sport/scores", parent: "Sport" },
    { id: "4", name: "Tables", slug: "/tables", parent: "Sport" },
  ],
  label: [{ id: "0", name: "Ao minuto", cssClass: ".live" }],
  tag: [
    { id: "0", name: "Porto", tagType: "Place" },
    { id: "1", name: "C++" },
    { id: "2", name: "เสือ" },
    { id: "3", name: "パン" },
    { id: "4", name: "Αθήνα" },
  ],
};

test.each<[MatchKind, JsonObject, string]>([
  ["author", { name: " ANA  conceicao" }, "matched 0"],
  ["author", { name: "A. Conceição" }, "doubtful 0"],
  ["author", { name: "Conceição, Ana" }, "doubtful 0"],
  ["author", { name: "Abel Conceição" }, "missing"],
  ["author", { name: "Rui Lima" }, "doubtful 1 2"],
  ["author", {}, "missing"],
  ["category", { name: "/ciencia" }, "matched 2"],
  ["category", { name: "opiniao", slug: "desporto/opiniao" }, "matched 1"],
  ["category", { name: "Opinião" }, "doubtful 0 1"],
  ["category", { name: "Ciências" }, "doubtful 2"],
  ["category", { name: "Scores", slug: "music/scores" }, "doubtful 3"],
  ["category", { name: "Scores", slug: "/Sport/scores/" }, "matched 3"],
  ["category", { name: "Scores", slug: "scores" }, "matched 3"],
  ["category", { name: "Tables", slug: "home/tables" }, "doubtful 4"],
  ["category", { name: "Tables", slug: "sport/tables" }, "matched 4"],
  ["category", { name: "Ciência", slug: "escola/ciencia" }, "doubtful 2"],
  ["tag", { name: "เสื้อ" }, "missing"],
  ["tag", { name: "バン" }, "missing"],
  ["tag", { name: "ﾊﾟﾝ" }, "matched 3"],
  ["tag", { name: "ΑΘΗΝΑ" }, "matched 4"],
  ["label", { name: "Em directo", css_class: "live" }, "doubtful 0"],
  ["tag", { name: "porto", subtype: "place" }, "matched 0"],
  ["tag", { name: "Porto", subtype: "Organization" }, "doubtful 0"],
  ["tag", { name: "C" }, "doubtful 1"],
])("%s %j is %s", (kind, object, expected) => {
  const match = matcher(kind, ITEMS[kind]!)(object);
  const items = match.state === "matched" ? [match.item] : match.state === "doubtful" ? match.candidates : [];
  expect([match.state, ...items.map(({ id }) => id)].join(" ")).toBe(expected);
});

test("respelling keeps the id and whatever the target leaves empty", () => {
  const tag = JSON.stringify({ type: "tag", id: "7", name: "porto", slug: "porto", subtype: "place" });
  expect(JSON.parse(respell(tag, ITEMS.tag![0]!))).toEqual({
    type: "tag",
    id: "7",
    name: "Porto",
    slug: "porto",
    subtype: "Place",
  });
  expect(JSON.parse(respell("{}", ITEMS.label![0]!))).toEqual({ name: "Ao minuto", css_class: "live" });
});
