import type { Rule } from "@/lib/core/rules/rule";
import { SETTLE } from "./advice";
import { reportMarkup } from "./report-markup";

export const flash: Rule = {
  id: "flash",
  level: "gap",
  title: "Flash",
  help: "No browser plays Flash any more, whether it is a medium’s file or embedded in text.",
  good: [
    {
      title: "A file that only mentions it",
      set: { "/objects/media/0/url": "https://example.org/swf/poster.swf.png" },
    },
  ],
  bad: [
    {
      title: "A Flash infographic",
      set: {
        "/objects/media/1": {
          type: "infographic",
          id: "map",
          url: "https://example.org/map.SWF?v=2",
          migrate: true,
        },
      },
      at: "/objects/media/1/url",
      cause: "flash:medium",
    },
    {
      title: "A Flash player in the text",
      set: {
        "/content/body/0/html":
          '<object><param name="movie" value="https://example.org/p.swf"><embed src="https://example.org/p.swf"></object>',
      },
      at: "/content/body/0/html",
      cause: "flash:embed",
    },
  ],
  check(context, report) {
    reportMarkup("flash", context, report, () => "a Flash player, which no browser plays any more.");
    for (const { path, value, part } of context.urls) {
      if (part.kind !== "medium" || !/^[^?#]*\.swf\s*(?:[?#]|$)/i.test(value)) continue;
      report({
        path,
        message: `This medium is a Flash file, which no browser plays any more. ${SETTLE}`,
        sample: value,
        feature: { key: "medium", title: "Flash media" },
      });
    }
  },
};
