import { expect, it } from "vitest";
import { datesIn } from "./dates";

it.each([
  ["by Ana on September 12th, 2014 · 2 Comments", "2014-09-12"],
  ["Sexta, 12 de setembro de 2014, 10:30", "2014-09-12"],
  ["12 сентября 2014 г.", "2014-09-12"],
  ["12 Sep 2014", "2014-09-12"],
  ["2014年9月12日", "2014-09-12"],
  ["٢٠١٤/٠٩/١٢", "2014-09-12"],
  ["13.09.14", "2014-09-13"],
  ["03/04/2015", "2015-04-03 2015-03-04"],
  ["You may pay 2000 euros", ""],
])("reads %s", (text, days) => {
  expect(
    datesIn(text)
      .map((day) => new Date(day * 1000).toISOString().slice(0, 10))
      .join(" "),
  ).toBe(days);
});
