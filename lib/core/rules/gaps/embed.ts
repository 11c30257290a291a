import type { Rule } from "@/lib/core/rules/rule";
import { reportMarkup } from "./report-markup";

const TEXT = "/content/body/0/html";

export const embed: Rule = {
  id: "embed",
  level: "gap",
  title: "Embeds",
  help: "Iframes, scripts, objects, players, drawings and forms have no place in text. Iframes and scripts are grouped by the site that they load from. Each can become an infographic, whose HTML is free-form.",
  good: [
    {
      title: "An iframe in an infographic",
      set: {
        "/objects/media/1": {
          type: "infographic",
          id: "map",
          html: '<iframe src="https://example.org/map"></iframe>',
        },
      },
    },
  ],
  bad: [
    {
      title: "A video player",
      set: { [TEXT]: '<iframe src="https://www.youtube.com/embed/a1" width="560"></iframe>' },
      at: TEXT,
      cause: "embed:iframe:youtube.com",
    },
    {
      title: "A widget’s script",
      set: { [TEXT]: 'She wrote: <script src="//platform.twitter.com/widgets.js"></script>' },
      at: TEXT,
      cause: "embed:script:twitter.com",
    },
    {
      title: "A form, with its controls",
      set: { [TEXT]: '<form><label>Name <input name="n"></label><button>Send</button></form>' },
      at: TEXT,
      cause: "embed:form",
    },
  ],
  check: (context, report) =>
    reportMarkup(
      "embed",
      context,
      report,
      ({ feature }) => `an embed (${feature.title}). Graf.ly takes these only as infographics.`,
    ),
};
