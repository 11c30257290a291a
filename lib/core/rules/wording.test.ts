import { expect, it } from "vitest";
import { quoteWords } from "./wording";

const around = (html: string, word: string): string => quoteWords(html, html.indexOf(word));

it("quotes a few whole words around a place, without their tags", () => {
  const html =
    'The harbour board voted on <a href="/a">Monday</a> to keep the <b>cafÃ©</b> open until the last ferry is in.';
  expect(around(html, "Ã")).toBe("“…to keep the cafÃ© open until the last…”");
  expect(around("One <b>cafÃ©</b>.", "Ã")).toBe("“One cafÃ©.”");
});

it("cuts a text without spaces, and quotes a tag when the place is inside it", () => {
  expect(around(`${"港".repeat(900)}Ã${"船".repeat(900)}`, "Ã")).toBe(
    `“…${"港".repeat(30)}Ã${"船".repeat(39)}…”`,
  );
  expect(around('<img alt="cafÃ©">', "Ã")).toBe('“<img alt="cafÃ©">”');
});
