import { offerRemoval } from "@/lib/core/fixes/offers";
import { describeTime, isFuture } from "@/lib/core/format/timestamps";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName } from "@/lib/core/rules/wording";

const YEAR_2100 = 4102444800;

export const futureTimestamp: Rule = {
  id: "future-timestamp",
  level: "warning",
  title: "Date in the future",
  help: "An archive holds what has been published. A later time is a slip, or an embargoed article that should not appear yet.",
  good: [{ title: "A time in the past", set: { "/metadata/updated": 1700000000 } }],
  bad: [
    { title: "Published in 2100", set: { "/metadata/published": YEAR_2100 }, at: "/metadata/published" },
    { title: "Created in 2100", set: { "/metadata/created": YEAR_2100 }, at: "/metadata/created" },
    {
      title: "The last day of 9999, for “never”",
      set: { "/metadata/updated": 253402300799 },
      at: "/metadata/updated",
    },
  ],
  check({ timestamps }, report) {
    for (const entry of timestamps) {
      if (!isFuture(entry.value)) continue;
      report({
        path: entry.path,
        sample: describeTime(entry.value),
        message: `${capital(fieldName(entry))} is ${describeTime(entry.value)}, which is in the future. It could stay hidden, or at the top of every list. Correct the time, unless it is an embargo.`,
        fixes: [offerRemoval("Remove the time", { path: entry.path, value: describeTime(entry.value) })],
      });
    }
  },
};
