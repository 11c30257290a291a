import { expect, it } from "vitest";
import type { DeskFinding } from "@/lib/api/desk";
import { sortFindings, type Card } from "./sort-findings";

const finding = (level: string, cause: string, pointer: string, settled: object | null = null) =>
  ({ level, cause, pointer, settled }) as DeskFinding;

const FINDINGS = [
  finding("gap", "font", "/0"),
  finding("warning", "garbled", "/1"),
  finding("gap", "font", "/1"),
  finding("gap", "table", "/2", { action: "drop" }),
  finding("note", "empty", "/3"),
  finding("warning", "garbled", "/1"),
  finding("error", "missing", "/4"),
];
const brief = (cards: Card[]) => cards.map((card) => `${card[0].cause} ×${card.length}`);

it("gives an editor a card for each cause, gravest first, with the gaps folded away", () => {
  const { main, gaps, quiet } = sortFindings(FINDINGS, false);
  expect([main, gaps, quiet].map(brief)).toEqual([
    ["missing ×1", "garbled ×2"],
    ["font ×2"],
    ["table ×1", "empty ×1"],
  ]);
  expect(new Set([main, gaps, quiet].flat(2).map(({ id }) => id)).size).toBe(FINDINGS.length);
});

it("keeps open gaps in view for someone who settles them", () => {
  const { main, gaps } = sortFindings(FINDINGS, true);
  expect([main, gaps].map(brief)).toEqual([["missing ×1", "garbled ×2", "font ×2"], []]);
});
