import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { urlFault } from "@/lib/core/format/urls";
import { inventory } from "@/lib/core/html/inventory";
import { plainText } from "@/lib/core/html/plain-text";
import { markupIn } from "./markup-in-text";
import { operate } from "./operations";
import { findRelativeLinks } from "./relative-links";
import { findScriptAttributes } from "./script-attributes";

const SITE = "https://example.org/";
const options = { seed: 3, numRuns: 500 };
const run = (op: string, text: string): string =>
  operate(text, { pointer: "", op, value: op.startsWith("resolve") ? SITE : undefined }) as string;

const joined = (pieces: string[], minLength = 0) =>
  fc.array(fc.constantFrom(...pieces), { minLength, maxLength: 10 }).map((list) => list.join(""));

const TAGS = ["<b>", "</b>", "<i>", "</i>", "<p>", "</p>", "<ul>", "<li>", "</ul>", "<br>", "word", " "];
const SOUP = [
  ...TAGS,
  ...'< > " & amp; lt; #233; % %20 / ç Ã § â € ™ \0 \ud83d \ude00 \uFFFD <!-- <code> </code> <script> <x@y>'.split(
    " ",
  ),
];
const soup = joined([
  ...SOUP,
  '<a href="/a b">',
  "<a href=",
  " onclick=x",
  "<img src='é.png'>",
  "javascript:",
  "http://",
  ...["\\", "\\'", "\n\n", "Word.", "&lt;b&gt;", "&lt;/b&gt;", "<![CDATA[", "]]>", "\x92"],
]);

const REPAIRS =
  "encode-url resolve-url resolve-links repair-mojibake unescape strip-markup strip-scripts balance-markup strip-forbidden strip-replacement " +
  "resolve-address resolve-addresses resolve-addresses-from-site unescape-url unescape-markup strip-backslashes strip-cdata repair-controls mark-paragraphs";

it.each(REPAIRS.split(" "))("%s changes nothing the second time", (op) => {
  fc.assert(
    fc.property(soup, (text) => void expect(run(op, run(op, text))).toBe(run(op, text))),
    options,
  );
});

it.each<[string, (text: string) => boolean]>([
  ["resolve-links", (html) => findRelativeLinks(inventory(html)).length === 0],
  ["strip-markup", (text) => markupIn(text) === null],
  ["strip-scripts", (html) => findScriptAttributes(inventory(html)).length === 0],
  ["balance-markup", (html) => inventory(html).problems.length === 0],
  ["strip-forbidden", (text) => text.isWellFormed() && !text.includes("\0")],
])("%s leaves none of its fault", (op, isClean) => {
  fc.assert(
    fc.property(soup, (text) => isClean(run(op, text))),
    options,
  );
});

it("balances markup without losing a word", () => {
  const letters = (html: string): string => plainText(html).replaceAll(" ", "");
  fc.assert(
    fc.property(joined(TAGS), (html) => letters(run("balance-markup", html)) === letters(html)),
    options,
  );
});

it("marks paragraphs without losing or moving a word", () => {
  const letters = (html: string): string => plainText(html).replaceAll(" ", "");
  fc.assert(
    fc.property(
      joined([...TAGS, "One.", "Two", "\n", "\n\n"]),
      (html) => letters(run("mark-paragraphs", html)) === letters(html),
    ),
    options,
  );
});

it("encodes a URL so that it leads to the same place", () => {
  fc.assert(
    fc.property(joined(["a", " b", "ç", "日", "🚢", "%20", "%C3%A7", "/c", "?d=", "&", "+"]), (path) => {
      const encoded = run("encode-url", `${SITE}${path}`);
      expect(urlFault(encoded)).toBeNull();
      expect(decodeURIComponent(encoded)).toBe(decodeURIComponent(`${SITE}${path}`));
      expect(urlFault(run("resolve-url", `/x${path}`))).toBeNull();
    }),
    options,
  );
});

describe("mojibake", () => {
  const SOUND = [
    "eleições",
    "SÃO",
    "NÃO",
    "AMANHÃ",
    "IRMÃ",
    "ÂNGELO",
    "AVÔ",
    "ATÉ",
    "é",
    "à",
    "1.º",
    "20\u00a0°C",
    "cœur",
    "libéré",
    "voilà",
    "groß",
    "Äpfel",
    "PÅ",
    "Ångström",
    "niño",
    "¿qué",
    "nejbližší",
    "Úžasný",
    "PÍŠE",
    "Łódź",
    "Москва",
    "Αθήνα",
    "日本語",
    "€5",
    "🚢",
  ];
  const ENDINGS = [
    " ",
    ", ",
    "… ",
    "” ",
    "“ ",
    "’ ",
    "» ",
    "\u00a0» ",
    "\u00a0« ",
    "\u00a0",
    "—",
    "…” ",
    "® ",
  ];
  const phrase = fc
    .tuple(fc.constantFrom(...SOUND), fc.constantFrom(...ENDINGS))
    .map((pair) => pair.join(""));
  const sentence = fc.array(phrase, { minLength: 1, maxLength: 5 }).map((phrases) => phrases.join(""));

  const HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
  const asLatin1 = (text: string): string => Buffer.from(text).toString("latin1");
  const asWindows = (text: string): string =>
    asLatin1(text).replace(/[\x80-\x9f]/g, (byte) => HIGH[byte.charCodeAt(0) - 0x80]!);

  it("leaves sound text alone in any language", () => {
    fc.assert(
      fc.property(sentence, (text) => void expect(run("repair-mojibake", text)).toBe(text)),
      options,
    );
  });

  it.each([
    ["as Latin-1", asLatin1],
    ["as Windows-1252", asWindows],
    ["twice", (text: string) => asWindows(asWindows(text))],
  ])("restores text that was misread %s", (_name, garble) => {
    fc.assert(
      fc.property(
        sentence,
        (words) => void expect(run("repair-mojibake", garble(`${words}já`))).toBe(`${words}já`),
      ),
      options,
    );
  });

  it.each([
    ["ELEIÃ‡Ã•ES", "ELEIÇÕES"],
    ["ATÃ‰ já", "ATÉ já"],
    ["cÅ“ur", "cœur"],
    ["Ð”Ð°", "Да"],
    ["SÃ³ o PÃ©rez", "Só o Pérez"],
    ["NÃ®mes", "Nîmes"],
    ["â€œsimâ€ e nÃ£o", "“sim” e não"],
    ["nÃ£o vai Ã  praia Ã s dez", "não vai à praia às dez"],
    ["“AMANHÃ” hÃ¡ sessão", "“AMANHÃ” há sessão"],
  ])("repairs %s", (garbled, text) => expect(run("repair-mojibake", garbled)).toBe(text));
});
