import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parseRecipe } from "./parse-recipe";
import { recipeJsonSchema, writeRecipe } from "./recipe-file";

const recipe = (parts: object) => JSON.stringify({ recipe: "galley.recipe", version: 1, ...parts });

it.each([
  ['{\n"recipe": 1\n"version": 1}', /not JSON.*line 3/],
  ["{\n<<<<<<< ours\n}", /Line 2 has the mark of a merge conflict/],
  ['{"id": "a"}', /not a recipe/],
  [recipe({ version: 2 }), /version 2.*Upgrade/],
  [recipe({ resolution: {} }), /At the top: .*"resolution"/],
  [recipe({ settings: { timeZone: "Mars" } }), /At \/settings\/timeZone: Give a time zone/],
  [recipe({ levels: { mojibak: "note" } }), /At \/levels\/mojibak: .*no such rule/],
  [recipe({ levels: { unpublished: "muted" } }), /An error cannot be muted/],
  [recipe({ resolutions: { "unknown-field:/x": { action: "map", to: "y" } } }), /cannot be mapped to “y”/],
  [
    recipe({ fixes: [{ type: "replacement", find: "(", replace: "", pattern: true }] }),
    /At \/fixes\/0\/find/,
  ],
  [
    recipe({ fixes: [{ type: "fix", cause: "unpublished:draft", kind: "publish" }] }),
    /cannot publish drafts/,
  ],
])("names the cause and the place in %s", (text, message) => {
  expect(() => parseRecipe(text)).toThrow(message);
});

it("writes the same text in whatever order things were decided", () => {
  const [a, b] = [{ "unknown-field:/a": { action: "drop" } }, { "unknown-field:/b": { action: "keep" } }];
  const written = (resolutions: object) => writeRecipe(parseRecipe(recipe({ resolutions })));
  expect(written({ ...b, ...a })).toBe(written({ ...a, ...b }));
  expect(writeRecipe(parseRecipe(written(a)))).toBe(written(a));
});

it("has the schema that the manual publishes", () => {
  // To renew the file, save the reply of GET /api/v1/recipe/schema.
  expect(JSON.parse(readFileSync("docs/recipe.schema.json", "utf8"))).toEqual(recipeJsonSchema());
});
