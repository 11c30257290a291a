import { expect, test } from "vitest";
import { fold } from "@/lib/core/format/keys";
import { splitWords } from "./split-words";

const wordsOf = (text: string) => splitWords(text).map((word) => word.text);

test.each([
  ["Conceição", "CONCEICAO"],
  ["Conceição".normalize("NFD"), "conceicao"],
  ["Việt", "viet"],
  ["Cœur", "coeur"],
  ["Łódź", "lodz"],
  ["Straße", "STRASSE"],
  ["Ærø", "aero"],
  ["Diyarbakır", "diyarbakir"],
  ["Bundes\u00adtag", "bundestag"],
  ["zero\u200bwid\u2060th\ufeff", "zerowidth"],
  ["İzmir", "izmir"],
  ["Αθήνα", "ΑΘΗΝΑ"],
  ["Ёлка", "елка"],
  ["за\u0301мок", "замок"],
  ["バン", "バン".normalize("NFD")],
  ["バン", "ﾊﾞﾝ"],
  ["한국", "한국".normalize("NFD")],
  ["d´água", "d agua"],
  ["葛\u{e0100}", "葛"],
])("%s and %s are one word, in matching and in search", (one, other) => {
  expect(fold(one)).toBe(fold(other));
  expect(wordsOf(one)).toEqual(wordsOf(other));
});

test.each([
  ["เสื้อ", "เสือ"],
  ["ทำ", "ทา"],
  ["バン", "パン"],
  ["バン", "ハン"],
  ["काल", "कल"],
  ["दिन", "दान"],
])("%s and %s are different words, in matching and in search", (one, other) => {
  expect(fold(one)).not.toBe(fold(other));
  expect(wordsOf(one)).not.toEqual(wordsOf(other));
});
