import { blockCause } from "@/lib/core/gaps/markup/claims";
import { FORM_CONTROLS } from "@/lib/core/gaps/markup/element-parts";
import { unwrapElement } from "@/lib/core/gaps/markup/write-element";
import { names } from "@/lib/core/html/elements";
import { attributeOf } from "@/lib/core/html/inventory";
import { siteOf } from "@/lib/core/html/site-of";
import { KEEP, mapTo } from "@/lib/core/model/resolutions";
import { isFlash, PLUG_INS } from "./flash";
import type { GapDefinition } from "./gap-definition";
import { toInfographic } from "./shared-conversions";

const TEXT = "/content/body/0/html";

const EMBEDS = names("iframe script object embed applet video audio svg math canvas form");

const EMBED_TITLES: Record<string, string> = {
  iframe: "iframe with no other site as its source",
  script: "Inline or local scripts",
  object: "Embedded objects",
  video: "HTML video players",
  audio: "HTML audio players",
  svg: "Inline SVG drawings",
  math: "MathML formulas",
  canvas: "Canvas drawings",
  form: "Forms",
};

export const embed: GapDefinition<"element"> = {
  id: "embed",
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
  whole: true,
  find: {
    element(element, markup) {
      const { name } = element;
      if ((!EMBEDS.has(name) && !FORM_CONTROLS.has(name)) || isFlash(element, markup.html)) return;
      const kind = PLUG_INS.has(name) ? "object" : FORM_CONTROLS.has(name) ? "form" : name;
      const site = kind === "iframe" || kind === "script" ? siteOf(attributeOf(element, "src")) : null;
      return site
        ? blockCause(markup, `${kind}:${site}`, `${kind} from ${site}`)
        : blockCause(markup, kind, EMBED_TITLES[kind] ?? kind);
    },
  },
  describe: ({ title }) => `an embed (${title}). Graf.ly takes these only as infographics.`,
  mappings: () => [toInfographic],
  drop: {
    effect: "It is left out, code and all. Any text that readers saw inside it stays.",
    convert: { element: unwrapElement },
  },
  recommend: (key, [target]) => (target && !key.startsWith("script") ? mapTo(target) : KEEP),
};
