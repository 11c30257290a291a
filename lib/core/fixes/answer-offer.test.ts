import { expect, it } from "vitest";
import { answerOffer, previewChanges } from "./answer-offer";
import { offerQuestion, offerResolving } from "./offers";

const document = { url: "/à.jpg" };
const target = { path: "/url", value: document.url };
const resolving = offerResolving("resolve-url", target, null, true);

it("completes an offer with the site's address, with or without its scheme", () => {
  for (const answer of ["https://www.example.org", " www.example.org "]) {
    expect(previewChanges(document, answerOffer(resolving, answer))).toEqual({
      before: "/à.jpg",
      after: "https://www.example.org/%C3%A0.jpg",
    });
  }
});

it.each([undefined, " ", "the old site", "ftp://example.org", "/news"])(
  "refuses %j as the site's address",
  (answer) => {
    expect(() => answerOffer(resolving, answer)).toThrow("needs the legacy site’s address");
  },
);

it("refuses an id that is past the limit", () => {
  const offer = offerQuestion({ kind: "re-point", label: "Point it elsewhere", asks: "id" }, target);
  expect(() => answerOffer(offer, "a".repeat(401))).toThrow("at most 400");
});

it("previews a long text from near where it changes", () => {
  const html = `${"Sound words. ".repeat(50)}CafÃ©`;
  const { before, after } = previewChanges({ html }, [{ pointer: "/html", op: "repair-mojibake" }]);
  expect(before).toMatch(/^….{50}Ã©$/);
  expect(after).toMatch(/^….{50}é$/);
});

it("cuts both sides of a preview at the same words", () => {
  const html = `CafÃ© ${Array.from({ length: 80 }, (_, index) => `word${index}`).join(" ")} crÃ¨me`;
  const { before, after } = previewChanges({ html }, [{ pointer: "/html", op: "repair-mojibake" }]);
  expect(before.length).toBeLessThan(html.length / 2);
  expect(after).toBe(before.replace("Ã©", "é"));
});
