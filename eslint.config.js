import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";
import { noFolderCircle } from "./scripts/lint/no-folder-circle.mjs";

const TESTS = ["**/*.test.{ts,tsx}", "test/**", "e2e/**"];
/** In each list, a layer may import only the layers before it. */
const LIB = [
  ..."format html sources model fixes rules output-audit gaps check revisions advice recipe sampling legacy-site"
    .split(" ")
    .map((name) => `core/${name}`),
  "demo",
  "network",
  "grafly",
  "api",
  ..."platform archive review release runtime".split(" ").map((name) => `server/${name}`),
  "cli",
].map((name) => `lib/${name}`);
const COMPONENTS = "ui api preview shell archive review release admin"
  .split(" ")
  .map((name) => `components/${name}`);
const BACK_END = ["lib/server", "lib/cli"];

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
  globalIgnores([
    ".next*",
    "dist",
    ".galley",
    "lib/server/platform/db/generated",
    "next-env.d.ts",
    "test-results",
  ]),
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
  layer(["app/**"], BACK_END),
  COMPONENTS.map((folder, index) =>
    layer([`${folder}/**`], ["app", ...BACK_END, ...COMPONENTS.slice(index + 1)]),
  ),
  LIB.map((folder, index) => layer([`${folder}/**`], ["app", "components", ...LIB.slice(index + 1)])),
  // The audit checks the converters and the fixes, so it shares no code with them.
  layer(
    ["lib/core/output-audit/**"],
    ["app", "components", ...LIB.filter((name) => !/core\/(format|model|rules|output-audit)$/.test(name))],
  ),
  {
    files: ["{lib,components}/**/*.{ts,tsx}"],
    ignores: TESTS,
    plugins: { galley: { rules: { "no-folder-circle": noFolderCircle } } },
    rules: { "galley/no-folder-circle": "error" },
  },
);
