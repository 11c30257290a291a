import { expect, it } from "vitest";
import { decodePage } from "./decode-page";

const bytes = (text: string) => Buffer.from(text, "latin1");

it.each([
  ["a meta charset", bytes('<meta charset="windows-1251">\xcf\xee\xf0\xf2'), "", "Порт"],
  [
    "http-equiv",
    bytes('<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">\x8d\x60'),
    "",
    "港",
  ],
  [
    "the header before the page",
    bytes("<meta charset=utf-8>\xf0\xcf\xd2\xd4"),
    "text/html; charset=koi8-r",
    "Порт",
  ],
  ["Latin-1 as browsers read it", bytes("<meta charset=iso-8859-1>\x93S\xe3o\x94"), "", "“São”"],
  ["UTF-8 under a wrong label", Buffer.from("<meta charset=iso-8859-1>São"), "", "São"],
  ["Windows-1252 under the label UTF-8", bytes("<meta charset=utf-8>S\xe3o"), "", "São"],
  ["the language’s usual encoding", bytes('<html lang="el">\xeb\xe9\xec\xdc\xed\xe9'), "", "λιμάνι"],
  ["an unknown label", bytes("<meta charset=nonsense>S\xe3o"), "", "São"],
  ["UTF-16", Buffer.from("\ufeff<p>São", "utf16le"), "", "São"],
])("reads %s", (_, page, contentType, text) =>
  expect(decodePage(page, contentType).split(">").at(-1)).toBe(text),
);
