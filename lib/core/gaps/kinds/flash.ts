import { blockCause } from "@/lib/core/gaps/markup/claims";
import { unwrapElement } from "@/lib/core/gaps/markup/write-element";
import { parentOf } from "@/lib/core/gaps/settlement/settlement";
import { PLUG_INS } from "@/lib/core/gaps/media/find-player";
import type { HtmlElement } from "@/lib/core/html/inventory";
import { HOLD, KEEP } from "@/lib/core/model/resolutions";
import type { GapDefinition, Mapping } from "./gap-definition";
import { toInfographic } from "./shared-conversions";

const FLASH = /shockwave|\.swf\b|clsid:d27cdb6e|flashvars/i;

export const isFlash = ({ name, start, end }: HtmlElement, html: string): boolean =>
  PLUG_INS.has(name) && FLASH.test(html.slice(start, end));

const playerToInfographic: Mapping<"element" | "value"> = {
  ...toInfographic,
  convert: {
    ...toInfographic.convert,
    value: () => "A medium’s file cannot become an infographic. Choose another resolution.",
  },
};

export const flash: GapDefinition<"element" | "value"> = {
  id: "flash",
  title: "Flash",
  help: "No browser plays Flash any more, whether it is a medium’s file or embedded in text. Galley knows no player of today for these, so a person must look at what they showed.",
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
  whole: true,
  find: {
    element: (element, markup) =>
      isFlash(element, markup.html) ? blockCause(markup, "embed", "Embedded Flash") : undefined,
    value(context, report) {
      for (const { path, value, part } of context.urls) {
        if (part.kind !== "medium" || !/^[^?#]*\.swf\s*(?:[?#]|$)/i.test(value)) continue;
        report({
          path,
          message: `This is a Flash file, which no browser plays any more.`,
          sample: value,
          cause: { key: "medium", title: "Flash media" },
        });
      }
    },
  },
  valueKeys: ["medium"],
  describe: () => "a Flash player, which no browser plays any more.",
  mappings: (key) => (key === "medium" ? [] : [playerToInfographic]),
  drop: {
    effect: "The Flash file is left out. A medium keeps its title and thumbnail.",
    declares: ["player-lost"],
    convert: {
      element: unwrapElement,
      value(settlement, { path }): undefined {
        // The medium stays, with its title and thumbnail, because other articles refer to it.
        settlement.set(path, undefined);
        settlement.set(`${parentOf(path)}/migrate`, false);
      },
    },
  },
  // Galley cannot know what an unknown movie showed, and the text around it may depend on it.
  recommend: (key) => (key === "embed" ? HOLD : KEEP),
};
