import { offerRemoval } from "@/lib/core/fixes/offers";
import { isBlankTime } from "@/lib/core/format/timestamps";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName } from "@/lib/core/rules/wording";

const at = "/metadata/updated";

export const zeroTimestamp: Rule = {
  id: "zero-timestamp",
  level: "warning",
  title: "Date that stands for “not known”",
  help: "Zero is midnight on 1 January 1970, and nearly always stands for “not known”. So does the year 0 or 1 that some databases write.",
  good: [{ title: "The last day of 1969", set: { "/metadata/created": -86400 } }],
  bad: [
    { title: "Zero", set: { [at]: 0 }, at, fixed: { [at]: undefined } },
    { title: "MySQL’s empty date", set: { [at]: -62169984000 }, at },
    { title: "On a medium", set: { "/objects/media/0/published": 0 }, at: "/objects/media/0/published" },
  ],
  check({ timestamps }, report) {
    for (const entry of timestamps) {
      if (!isBlankTime(entry.value)) continue;
      report({
        path: entry.path,
        sample: entry.value,
        message: `${capital(fieldName(entry))} is ${entry.value}, which readers would see as ${entry.value === 0 ? "1 January 1970" : "a date two thousand years ago"}. It probably stands for “not known”. Give the right time, or remove it.`,
        // An article needs a publishing time, so a person must find that one.
        fixes: [
          { ...offerRemoval("Remove the time", entry), recommended: entry.path !== "/metadata/published" },
        ],
      });
    }
  },
};
