import { offerValue } from "@/lib/core/fixes/offers";
import { asObject } from "@/lib/core/format/json";
import { describeTime, isUsableTime } from "@/lib/core/format/timestamps";
import type { Rule } from "@/lib/core/rules/rule";

const at = "/metadata/published";

export const noPublished: Rule = {
  id: "no-published",
  level: "warning",
  title: "No publishing time",
  help: "Without a publishing time an article has no place in the archive’s order. It may be a draft that was never published.",
  good: [
    { title: "A stub needs none", set: { "/content": undefined, "/metadata": undefined } },
    { title: "Only the publishing time", set: { "/metadata": { published: 1431003600 } } },
  ],
  bad: [
    { title: "No publishing time", set: { [at]: null }, at, fixed: { [at]: 1431000000 } },
    { title: "No metadata at all", set: { "/metadata": [] }, at },
  ],
  check({ document, stub, mistyped }, report) {
    const { published = null, created } = asObject(document.metadata);
    if (stub || published !== null || mistyped.some(({ path }) => path === "/metadata")) return;
    const heading = { kind: "use-created", label: "Use the creation time", safe: false };
    report({
      path: at,
      message:
        "The article has no publishing time, so it would have no date and no place in the archive’s order. Give it one or, if it was a draft, exclude it.",
      fixes: isUsableTime(created)
        ? [{ ...offerValue(heading, { path: at, value: null }, created), after: describeTime(created) }]
        : [],
    });
  },
};
