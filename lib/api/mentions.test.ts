import { expect, it } from "vitest";
import { findMentions } from "./mentions";

const people = ["Ana", "Ana Reis", "Łukasz Nowak", "Jo Park", "Jo Silva", "a.b (night)"].map((name) => ({
  id: name,
  name,
}));

it.each([
  ["@Ana Reis, please look", ["Ana Reis"]],
  ["@ana and (@ŁUKASZ NOWAK)", ["Ana", "Łukasz Nowak"]],
  ["@Łukasz?", ["Łukasz Nowak"]],
  ["@Jo could be either", []],
  ["@Anabel, desk@Ana.example, @ Ana", []],
  ["@a.b (night) but not @axb (night)", ["a.b (night)"]],
])("finds whom %j mentions", (text, ids) => {
  expect(findMentions(text, people).flatMap((mention) => mention.ids)).toEqual(ids);
});
