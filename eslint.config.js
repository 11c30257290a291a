import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const TESTS = ["**/*.test.{ts,tsx}", "test/**", "e2e/**"];
/** Each may import only those before it. */
const PURE = "format html model fixes features rules gaps check sampling sample grafly".split(" ");

/** Imports point one way: each layer names the folders that it may not reach. */
const layer = (files, forbidden) => ({
  files,
  ignores: TESTS,
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          { regex: `^@/(${forbidden.join("|")})(/|$)`, message: "Imports point one way." },
          { regex: "^\\.\\./", message: "Use @/ to leave a folder, so that the layers can be checked." },
        ],
      },
    ],
  },
});

export default defineConfig(
  globalIgnores([".next*", "dist", ".galley", "lib/server/db/generated", "next-env.d.ts", "test-results"]),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
      "max-lines": ["error", { max: 400, skipBlankLines: true }],
    },
  },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: TESTS,
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: { process: false, console: false, URL: false } } },
  { files: TESTS, rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  { files: ["{app,components}/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  layer(["app/**"], ["lib/server", "lib/cli"]),
  layer(["components/**"], ["app", "lib/server", "lib/cli"]),
  layer(["lib/cli/**"], ["app", "components"]),
  layer(["lib/server/**"], ["app", "components", "lib/cli"]),
  layer(["lib/api/**"], ["app", "components", "lib/cli", "lib/server"]),
  PURE.map((folder, index) =>
    layer(
      [`lib/${folder}/**`],
      [
        "app",
        "components",
        ...["cli", "server", "api", ...PURE.slice(index + 1)].map((name) => `lib/${name}`),
      ],
    ),
  ),
);
