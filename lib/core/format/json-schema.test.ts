import { expect, it } from "vitest";
import { z } from "zod";
import { exampleArticle } from "@/lib/core/rules/example-article";
import { FORMAT_FIELDS } from "./fields";
import { formatJsonSchema } from "./json-schema";

const published = z.fromJSONSchema(formatJsonSchema());

it("accepts a faultless article, a bare stub and nulls", () => {
  for (const document of [exampleArticle(), { id: "a" }, { id: "a", content: null, opaque_data: [1] }]) {
    expect(published.safeParse(document).error).toBeUndefined();
  }
});

it.each([
  {},
  { id: "a", revision: 0.1 },
  { id: "a", kicker: "" },
  { id: "a", content: { body: [{ type: "poll" }] } },
])("refuses %j", (document) => expect(published.safeParse(document).success).toBe(false));

it("describes every field", () => {
  const descriptions = JSON.stringify(formatJsonSchema()).match(/"description":"The /g);
  expect(descriptions).toHaveLength(FORMAT_FIELDS.length + 1);
});
