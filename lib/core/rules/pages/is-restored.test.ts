import { expect, it } from "vitest";
import type { PageRule } from "@/lib/core/model/page-difference";
import { checkWith } from "@/test/saved-sites";

const QUAY = "https://example.org/quay.jpg";
const quay = { type: "image", id: "quay" };

function isReported(rule: PageRule, holds: string, block: string | object, hero?: object) {
  const body = [typeof block === "string" ? { type: "paragraph", html: block } : block];
  const document = {
    id: "a",
    content: { title: "Ferry", hero, body },
    objects: { media: [{ ...quay, url: QUAY, migrate: true }] },
  };
  const lost = { rule, part: "picture", path: "/content/body/0", shown: holds, elements: [], signature: "x" };
  return checkWith(document, [{ ...lost, proof: { holds, times: 1 } }]).findings.length > 0;
}

it.each([
  ["/quay", "The pier/quay is closed."],
  ["/quay", "Save it as photos/quay.jpg first."],
  ["/quay", 'See <a href="https://example.org/quay">the plan</a>.'],
  ["/quay", '<img src="https://example.org/quayside.jpg" alt="photos/quay.jpg">'],
  ["/quay", '<img src="https://example.org/quay/boat.jpg">'],
  [QUAY, `It was published at ${QUAY} in May.`],
  [QUAY, `See <a href="${QUAY}">the picture</a>.`],
])("goes on reporting the picture %s when the text only says: %s", (holds, html) => {
  expect(isReported("page-image", holds, html)).toBe(true);
});

it("takes a picture as restored when the body shows it", () => {
  const medium = { type: "media", media: quay };
  expect(isReported("page-image", QUAY, medium)).toBe(false);
  expect(isReported("page-image", "/quay", medium)).toBe(false);
  expect(isReported("page-image", "/quay", 'Dawn. <img src="/2015/Quay-300x200.png?v=2">')).toBe(false);
});

it("does not let the hero stand in for its lost twin in the body", () => {
  expect(isReported("page-image", QUAY, "Text.", quay)).toBe(true);
  expect(isReported("page-image", QUAY, { type: "media", media: quay }, quay)).toBe(false);
});

it("takes a player as restored by a frame or a link, and not by its id in a sentence", () => {
  const url = "https://video.example/embed/ab12CD34";
  expect(isReported("page-embed", "ab12CD34", "The film ab12CD34 is gone.")).toBe(true);
  expect(isReported("page-embed", "ab12CD34", `<iframe src="${url}"></iframe>`)).toBe(false);
  expect(isReported("page-embed", "ab12CD34", `<a href="${url}">Watch it</a>`)).toBe(false);
});
