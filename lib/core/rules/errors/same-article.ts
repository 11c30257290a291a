import type { JsonObject } from "@/lib/core/format/json";
import { otherArticle } from "@/lib/core/rules/example-article";
import type { Rule } from "@/lib/core/rules/rule";
import { listed, quote } from "@/lib/core/rules/wording";

const WORDS = { title: "title", text: "text", address: "page address" };
const earlier = (fields: JsonObject = {}): JsonObject[] => [
  { ...otherArticle("post-4821"), legacy_id: "4821", ...fields },
];

export const sameArticle: Rule = {
  id: "same-article",
  level: "error",
  title: "Same article under another id",
  help: "Two ids have one legacy id, and the same title, text or page address. This happens when an exporter changes its ids. Graf.ly would publish both, so the later is blocked until a person says which to keep, or that they are two articles.",
  good: [
    { title: "Only the legacy id is the same", set: {}, before: earlier() },
    {
      title: "Only the title is the same",
      set: { "/content/title": "Live: the first crossing" },
      before: [otherArticle("live")],
    },
  ],
  bad: [
    {
      title: "The same title, written in another way",
      set: { "/content/title": "Live — the <em>first</em> crossing" },
      before: earlier(),
      at: "/id",
    },
    {
      title: "The same text under a new title",
      set: { "/content/body": [{ type: "paragraph", html: "Cast off." }] },
      before: earlier(),
      at: "/id",
    },
    {
      title: "The same page address",
      set: { "/opaque_data": { url: "https://example.org/ferry" } },
      before: earlier({ opaque_data: { url: "http://www.example.org/ferry/" } }),
      at: "/id",
    },
  ],
  checkSet({ analysis, identity: { twin } }, report) {
    if (!twin) return;
    const alike = listed(["legacy id", ...twin.alike.map((mark) => WORDS[mark])]);
    report({
      path: "/id",
      sample: analysis.id,
      message: `This article has the same ${alike} as ${quote(twin.id)} (${twin.where}), so Graf.ly would get it twice. Say which of the two to keep, or that they are different articles.`,
    });
  },
};
