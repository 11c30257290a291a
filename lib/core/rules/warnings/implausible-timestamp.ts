import { offerToAccept } from "@/lib/core/fixes/accept";
import { offerRemoval } from "@/lib/core/fixes/offers";
import { timeOffers } from "@/lib/core/fixes/time-offers";
import { showValue } from "@/lib/core/fixes/show-value";
import { isNearZero } from "@/lib/core/format/dates/read-time";
import { describeTime } from "@/lib/core/format/timestamps";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName } from "@/lib/core/rules/wording";

const at = "/metadata/created";
const DATE_DIGITS = /^(?:18|19|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])$/;

export const implausibleTimestamp: Rule = {
  id: "implausible-timestamp",
  level: "warning",
  title: "Date that falls in 1970 by accident",
  help: "Read as seconds, a date such as 20150507, a year, or a spreadsheet’s count of days falls in 1970. So does a zero that was moved to another time zone.",
  good: [{ title: "A real day in 1970", set: { [at]: 14_860_800 } }],
  bad: [
    {
      title: "A date as eight digits",
      set: { [at]: 20150507 },
      policy: { timeZone: "Asia/Tokyo" },
      at,
      fixed: { [at]: 1430924400 },
    },
    { title: "A year", set: { [at]: 2015 }, at },
    { title: "Zero, an hour to the east", set: { [at]: -3600 }, at },
  ],
  check(context, report) {
    for (const entry of context.timestamps) {
      const { path, value } = entry;
      if (value > 1e8 || value === 0 || !(isNearZero(value) || DATE_DIGITS.test(String(value)))) continue;
      // It is also a real moment, so no reading of it is safe.
      const readings = timeOffers(entry, context.policy.timeZone).map((offer) => ({ ...offer, safe: false }));
      report({
        path,
        sample: value,
        message: `${capital(fieldName(entry))} is ${value}, which readers would see as ${describeTime(value)}. The export probably wrote it in the wrong form. Give the right time, or remove it.`,
        fixes: [
          ...readings,
          offerRemoval("Remove the time", entry),
          offerToAccept("The time is right", path, showValue(value)),
        ],
      });
    }
  },
};
