import type { Rule } from "@/lib/core/rules/rule";
import { reportMarkup } from "./report-markup";

const TEXT = "/content/body/0/html";

export const shortcode: Rule = {
  id: "shortcode",
  level: "gap",
  title: "Left-over shortcodes",
  help: "The legacy site turned shortcodes into galleries, captions and players. Graf.ly would print them as they are. Brackets count as a shortcode when they have name=value settings, a closing marker, or a name that only shortcodes have.",
  good: [
    {
      title: "Editorial brackets",
      set: { [TEXT]: "It was there [sic] fault [risos], he said [1]. See it [video] […]" },
    },
    { title: "Brackets in code", set: { [TEXT]: 'Type <code>[gallery ids="1"]</code> to get one.' } },
  ],
  bad: [
    { title: "A gallery", set: { [TEXT]: '[gallery ids="4,5,6"]' }, at: TEXT, cause: "shortcode:gallery" },
    {
      title: "A pair of markers",
      set: { [TEXT]: "[caption]The quay[/caption]" },
      at: TEXT,
      cause: "shortcode:caption",
    },
    {
      title: "A player",
      set: { [TEXT]: "[youtube https://youtu.be/a1]" },
      at: TEXT,
      cause: "shortcode:youtube",
    },
  ],
  check: (context, report) =>
    reportMarkup(
      "shortcode",
      context,
      report,
      ({ feature }) =>
        `the shortcode [${feature.key}]. The legacy site expanded it; Graf.ly would print it as it is.`,
    ),
};
