import { expect, it } from "vitest";
import { destination } from "./destination";

const after = (next: string) => destination(`http://galley.test/sign-in?next=${encodeURIComponent(next)}`);

it("returns to the page that was asked for", () => {
  expect(after("/articles?state=pending")).toBe("http://galley.test/articles?state=pending");
});

it.each([
  "https://elsewhere.test/",
  "//elsewhere.test",
  "/\\elsewhere.test",
  "javascript:void(0)",
  "http://",
])("goes to the overview instead of %s", (next) => expect(after(next)).toBe("http://galley.test/"));
