import { offerToAccept } from "@/lib/core/fixes/accept";
import { offerRemoval } from "@/lib/core/fixes/offers";
import { asObject } from "@/lib/core/format/json";
import { describeTime, isUsableTime } from "@/lib/core/format/timestamps";
import type { FixOffer } from "@/lib/core/model/types";
import type { Example, Rule } from "@/lib/core/rules/rule";
import { stampOf } from "./stamp";

const PUBLISHED = "/metadata/published";
const EXPORTED = 1700000000;
const policy: Example["policy"] = { exportTimes: [[EXPORTED, EXPORTED + 600]] };

function offerCreated(created: number, published: number): FixOffer {
  return {
    kind: "use-created",
    label: "Use the creation time instead",
    safe: false,
    changes: [{ pointer: PUBLISHED, op: "set", value: created }],
    before: describeTime(published),
    after: describeTime(created),
  };
}

export const exportDate: Rule = {
  id: "export-date",
  level: "warning",
  title: "Dated on the day of the export",
  help: "Very many articles were published within a few hours, by their dates. An exporter has probably written its own time, and old stories would appear as new. Ask for a corrected export, use the creation times, or keep the dates.",
  good: [
    { title: "It is dated on another day", set: {}, policy },
    {
      title: "It was written an hour before",
      set: { [PUBLISHED]: EXPORTED, "/metadata/created": EXPORTED - 3600, "/metadata/updated": EXPORTED },
      policy,
    },
  ],
  bad: [
    {
      title: "Created years before the day on which all were published",
      set: { [PUBLISHED]: EXPORTED + 60 },
      policy,
      at: PUBLISHED,
      fixed: { [PUBLISHED]: 1431000000 },
    },
  ],
  check({ document, stub, policy: { exportTimes } }, report) {
    const published = stub || exportTimes.length === 0 ? null : stampOf(document);
    const span = exportTimes.find(([from, to]) => published !== null && from <= published && published <= to);
    if (!span || published === null) return;
    const day = describeTime(span[0]).slice(0, 10);
    const { created } = asObject(document.metadata);
    const shown = describeTime(published);
    report({
      path: PUBLISHED,
      sample: shown,
      cause: { key: day, title: `Dated ${day}, which looks like the day of the export` },
      message: `The publishing time is ${shown}, like that of very many other articles. It is probably the time of the export. Correct it, or keep it if it is right.`,
      fixes: [
        ...(isUsableTime(created) && created < span[0] - 60 ? [offerCreated(created, published)] : []),
        offerToAccept("Keep the date", PUBLISHED, shown),
        offerRemoval("Remove the date", { path: PUBLISHED, value: shown }),
      ],
    });
  },
};
