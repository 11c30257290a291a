import { offerRemoval, offerRepair } from "@/lib/core/fixes/offers";
import { timeOffers } from "@/lib/core/fixes/time-offers";
import { describeTime, isTooFine, toSeconds } from "@/lib/core/format/timestamps";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName } from "@/lib/core/rules/wording";

const at = "/metadata/updated";

export const milliseconds: Rule = {
  id: "milliseconds",
  level: "error",
  title: "Date that would be centuries out",
  help: "Times are counted in seconds since 1970. Read as seconds, a count of milliseconds lies thousands of years away.",
  good: [
    { title: "A date in 1961", set: { "/metadata/created": -275000000, "/metadata/published": -275000000 } },
  ],
  bad: [
    { title: "Milliseconds", set: { [at]: 1431007200123 }, at, fixed: { [at]: 1431007200 } },
    {
      title: "A date as fourteen digits",
      set: { [at]: 20150507230000 },
      policy: { timeZone: "Asia/Tokyo" },
      at,
      fixed: { [at]: 1431007200 },
    },
    { title: "No likely date in any unit", set: { [at]: 99999999999999 }, at, cause: "milliseconds:other" },
    { title: "Microseconds", set: { [at]: 1431007200000000 }, at, fixed: { [at]: 1431007200 } },
    {
      title: "Milliseconds before 1970",
      set: { "/metadata/created": -275000000000 },
      at: "/metadata/created",
      fixed: { "/metadata/created": -275000000 },
    },
    {
      title: "On a medium",
      set: { "/objects/media/0/created": 1431000000000 },
      at: "/objects/media/0/created",
    },
  ],
  check({ timestamps, policy }, report) {
    for (const entry of timestamps) {
      const { path, value } = entry;
      if (!isTooFine(value)) continue;
      const meant = describeTime(toSeconds(value));
      const readings = timeOffers(entry, policy.timeZone);
      if (readings[0]?.kind === "convert") {
        const fix = offerRepair("to-seconds", "Correct the date", true, entry);
        report({
          path,
          sample: value,
          message: `${capital(fieldName(entry))} is ${value}, which counts milliseconds where seconds are expected. Graf.ly would put it centuries out. Convert it, to ${meant}.`,
          fixes: [{ ...fix, after: `${fix.after} (${meant})` }],
        });
        continue;
      }
      report({
        path,
        cause: { key: "other", title: "Date that cannot be worked out" },
        sample: value,
        message: `${capital(fieldName(entry))} is ${value}, which is too large for seconds, and as milliseconds is no likely date. Graf.ly would put it centuries out. ${readings.length > 0 ? "Convert it" : "Give the right time, or remove it"}.`,
        fixes: [...readings, offerRemoval("Remove the time", entry)],
      });
    }
  },
};
