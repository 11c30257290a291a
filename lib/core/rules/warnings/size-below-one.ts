import { offerRemoval } from "@/lib/core/fixes/offers";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName } from "@/lib/core/rules/wording";

const inBody = { type: "media", media: { type: "image", id: "quay", width: 640, height: -1 } };

export const sizeBelowOne: Rule = {
  id: "size-below-one",
  level: "warning",
  title: "Picture or video with no width or height",
  help: "A size of zero or less would hide the picture or video. It usually stands for “not known”, which is better said by leaving the size out.",
  good: [{ title: "One pixel", set: { "/objects/media/0/width": 1 } }],
  bad: [
    {
      title: "Zero",
      set: { "/objects/media/0/width": 0 },
      at: "/objects/media/0/width",
      fixed: { "/objects/media/0/width": undefined },
    },
    {
      title: "Negative, in the body",
      set: { "/content/body/2": inBody },
      at: "/content/body/2/media/height",
    },
  ],
  check({ sizes }, report) {
    for (const entry of sizes) {
      if (entry.value >= 1) continue;
      report({
        path: entry.path,
        sample: entry.value,
        message: `${capital(fieldName(entry))} is ${entry.value} pixels, so it could be invisible. Remove the size, and it is shown at its natural size.`,
        fixes: [offerRemoval("Remove the size", entry, true)],
      });
    }
  },
};
