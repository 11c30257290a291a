import { readTime, type TimeReading } from "@/lib/core/format/dates/read-time";
import type { Json } from "@/lib/core/format/json";
import { describeTime } from "@/lib/core/format/timestamps";
import type { FixOffer } from "@/lib/core/model/types";
import { offerValue } from "./offers";

type Heading = Pick<FixOffer, "kind" | "label" | "safe" | "recommended">;

function headingOf({ assumes }: TimeReading, timeZone: string): Heading {
  switch (assumes) {
    case "nothing":
      return { kind: "convert", label: "Convert it to a date", safe: true };
    case "site-zone":
      // Saved fixes know this kind by its name. UTC is also the zone of a site for which nobody has set one.
      return {
        kind: "guess",
        label: `Read it in the site’s time zone (${timeZone})`,
        safe: timeZone !== "UTC",
        recommended: true,
      };
    case "unit":
      return { kind: "other-unit", label: "Take the date that it probably stands for", safe: false };
    default:
      return { kind: assumes, label: `Read it with the ${assumes.replace("-", " ")}`, safe: false };
  }
}

/** One offer for each plausible reading of a value that is not a time in seconds. */
export function timeOffers(target: { path: string; value: Json }, timeZone: string): FixOffer[] {
  const readings = readTime(target.value, timeZone);
  if (readings === "blank") return [];
  return readings
    .filter(({ seconds }) => seconds !== target.value)
    .map((reading) => {
      const offer = offerValue(headingOf(reading, timeZone), target, reading.seconds);
      return { ...offer, after: `${offer.after} (${describeTime(reading.seconds)})` };
    });
}
