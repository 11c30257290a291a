import { afterAll, expect, it, vi } from "vitest";
import { analyse } from "@/lib/core/check/analyse";
import { attributeOf } from "@/lib/core/html/inventory";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Analysis, Policy } from "@/lib/core/model/types";
import { exampleRecord } from "@/lib/core/rules/example-article";
import type { GapDefinition } from "./kinds/gap-definition";
import { resolutionsFor } from "./resolutions-for";

// Test files share loaded modules, so this one loads its own and leaves none behind.
vi.hoisted(() => vi.resetModules());
afterAll(() => {
  vi.doUnmock("./gap-list");
  vi.resetModules();
});

// Adds gaps as a developer would: a definition, and a line in the list.
vi.mock("./gap-list", async (original) => {
  const { GAPS } = await original<{ GAPS: object[] }>();
  const { content } = await import("./markup/pieces");
  const { unwrapElement } = await import("./markup/write-element");
  const { removeMarkers } = await import("./markup/write-shortcode");
  const star: GapDefinition<"element" | "attribute" | "shortcode" | "text"> = {
    ...{ id: "star", title: "Stars", help: "A test.", good: [], bad: [], seesAllowed: true },
    find: {
      element: (element) =>
        attributeOf(element, "class") === "star" ? { key: "", title: "Stars" } : undefined,
      attribute: ({ value }) => (value === "star" ? { key: "", title: "Stars" } : undefined),
      shortcode: ({ name }) => (name === "star" ? { key: "", title: "Stars" } : undefined),
      text: { pattern: /\(\*\)/g, claim: () => ({ key: "", title: "Stars" }) },
    },
    describe: () => "a star.",
    mappings: () => [
      {
        target: { to: "character", label: "a character" },
        effect: "It becomes ★.",
        declares: [],
        convert: {
          element: () => [content("★")],
          attribute: () => ({ written: 'title="★"', inside: (pieces) => [content("★"), ...pieces] }),
          shortcode: () => [content("★")],
          text: () => [content("★")],
        },
      },
    ],
    drop: {
      effect: "It is left out.",
      declares: [],
      convert: {
        element: unwrapElement,
        attribute: () => ({ written: "" }),
        shortcode: removeMarkers,
        text: () => [],
      },
    },
    recommend: () => ({ action: "map", to: "character" }),
  };
  return { GAPS: [star, ...GAPS] };
});

function run(html: string, resolutions: Policy["resolutions"]) {
  const value = exampleRecord({ title: "", set: { "/content/body/0/html": html } });
  const record = { text: JSON.stringify(value), value };
  const { findings, body } = analyse(record, [], { ...DEFAULT_POLICY, resolutions }) as Analysis;
  return { causes: findings.map(({ cause }) => cause), html: JSON.parse(body).content.body[0].html };
}

it("offers a new gap's mapping beside the four other resolutions", () => {
  const { options, recommended } = resolutionsFor("star", DEFAULT_POLICY.profile);
  expect(options.map(({ action }) => action)).toEqual(["map", "keep", "drop", "pass", "hold"]);
  expect(options[0]?.label).toBe("Map it to a character");
  expect(recommended).toEqual({ action: "map", to: "character" });
});

it.each([
  ['Top <img class="star" src="https://example.org/s.gif">!', "Top ★!", "Top !"],
  ['Top <b class="star">one</b>', "Top ★", "Top one"],
  ['Top <b title="star">one</b>', 'Top <b title="★">★one</b>', "Top <b>one</b>"],
  ["Top [star]one[/star]", "Top ★", "Top one"],
  ["Top(*) one(*)", "Top★ one★", "Top one"],
])("lets a new gap claim and convert %s", (html, mapped, dropped) => {
  expect(run(html, {})).toEqual({ causes: ["star"], html });
  expect(run(html, { star: { action: "map", to: "character" } }).html).toBe(mapped);
  expect(run(html, { star: { action: "drop" } }).html).toBe(dropped);
});

it("leaves what a gap does not claim to the gaps after it", () => {
  expect(run('(*) <img src="https://example.org/a.jpg"> [gallery]', {}).causes).toEqual([
    "star",
    "inline-image",
    "shortcode:gallery",
  ]);
});

it("blocks an article whose stored target the gap does not have", () => {
  const { causes, html } = run("Top (*)", { star: { action: "map", to: "planet" } });
  expect(causes).toContain("failed-mapping:star");
  expect(html).toBe("Top (*)");
});

// The type check is the test here: each of these lines must be an error.
type Gap = GapDefinition<"element">;
export const incomplete = (gap: Gap): Gap[] => [
  // @ts-expect-error It lacks its mappings.
  gap as Omit<Gap, "mappings">,
  // @ts-expect-error It lacks its drop.
  gap as Omit<Gap, "drop">,
  // @ts-expect-error It lacks its recommendation.
  gap as Omit<Gap, "recommend">,
  // @ts-expect-error It lacks its message.
  gap as Omit<Gap, "describe">,
  // @ts-expect-error It finds elements, but cannot drop one.
  { ...gap, drop: { effect: "", declares: [], convert: {} } },
  // @ts-expect-error It finds shortcodes, for which it has no converters.
  { ...gap, find: { ...gap.find, shortcode: () => undefined } },
];
