import { offerValue } from "@/lib/core/fixes/offers";
import { describeTime, isFuture, isUsableTime } from "@/lib/core/format/timestamps";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, partName } from "@/lib/core/rules/wording";

const at = "/metadata/updated";

export const updatedBeforeCreated: Rule = {
  id: "updated-before-created",
  level: "warning",
  title: "Updated before it was created",
  help: "One of the two times is wrong. They may have been swapped, or be in different time zones.",
  good: [
    { title: "Created and updated at once", set: { [at]: 1431000000 } },
    { title: "Published long before it entered the system", set: { "/metadata/published": 800000000 } },
  ],
  bad: [
    { title: "A day earlier", set: { [at]: 1430913600 }, at, fixed: { [at]: 1431000000 } },
    {
      title: "On a medium",
      set: { "/objects/media/0/created": 1431000000, "/objects/media/0/updated": 1430000000 },
      at: "/objects/media/0/updated",
    },
  ],
  check({ timestamps }, report) {
    for (const entry of timestamps) {
      const { path, value: updated, field, part } = entry;
      const { created, published } = part.value;
      if (field.name !== "updated" || !isUsableTime(created) || !isUsableTime(updated)) continue;
      if (updated >= created || isFuture(created)) continue;
      const heading = { kind: "use-created", label: "Set it to the creation time", safe: false };
      const [before, after] = [describeTime(updated), describeTime(created)];
      report({
        path,
        sample: before,
        message: `${capital(partName(part))} was last updated on ${before}, before it was created on ${after}. One of the two is wrong, and readers may see it. Correct it.`,
        // An article that was scheduled has its publishing time as its creation time, and was last edited before that.
        fixes: [
          { ...offerValue(heading, entry, created), before, after, recommended: created === published },
        ],
      });
    }
  },
};
