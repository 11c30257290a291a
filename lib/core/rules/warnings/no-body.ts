import { isJsonObject } from "@/lib/core/format/json";
import type { Rule } from "@/lib/core/rules/rule";
import type { Part } from "@/lib/core/rules/survey";

const at = "/content/body";

export const noBody: Rule = {
  id: "no-body",
  level: "warning",
  title: "No text and no hero",
  help: "The article would be a headline over an empty page. Often its text was not exported.",
  good: [
    { title: "A hero by itself, as a photo story has", set: { [at]: [] } },
    { title: "A body without a hero", set: { "/content/hero": undefined } },
  ],
  bad: [
    { title: "Neither", set: { [at]: undefined, "/content/hero": undefined }, at },
    { title: "An empty body and a blank hero", set: { [at]: [], "/content/hero": [] }, at },
    {
      title: "Only an empty paragraph",
      set: { [at]: [{ type: "paragraph", html: " " }], "/content/hero": null },
      at,
      also: ["leftover"],
    },
  ],
  check({ document, parts, mistyped }, report) {
    const shows = ({ kind, type, value: { html } }: Part): boolean =>
      kind === "hero" ||
      (kind === "block" && !(type === "paragraph" && typeof html === "string" && html.trim() === ""));
    if (!isJsonObject(document.content) || parts.some(shows)) return;
    if (mistyped.some(({ field }) => field.part === "hero" || field.part === "block")) return;
    report({
      path: at,
      message:
        "The article has no text and no hero, so readers would find an empty page. See on the legacy site whether its text was lost; if there was none, exclude it.",
    });
  },
};
