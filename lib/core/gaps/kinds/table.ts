import { blockCause } from "@/lib/core/gaps/markup/claims";
import { unwrapElement } from "@/lib/core/gaps/markup/write-element";
import { KEEP, mapTo } from "@/lib/core/model/resolutions";
import type { GapDefinition } from "./gap-definition";
import { toInfographic } from "./shared-conversions";

const TEXT = "/content/body/0/html";

export const table: GapDefinition<"element"> = {
  id: "table",
  title: "Tables",
  help: "The target profile has no tables in text. A table is one finding, whatever it holds. It can become an infographic, which keeps its HTML as it is.",
  good: [{ title: "A list", set: { [TEXT]: "<ul><li>Friday, 22:00</li><li>Saturday, 23:00</li></ul>" } }],
  bad: [
    {
      title: "A table with styled cells",
      set: {
        [TEXT]: '<table border="1"><tr><td style="color:red">Friday</td><td>22:00</td></tr></table>',
      },
      at: TEXT,
      cause: "table",
    },
  ],
  whole: true,
  find: { element: ({ name }, markup) => (name === "table" ? blockCause(markup, "", "Tables") : undefined) },
  describe: () => "a table. Graf.ly has no tables in text, so its columns may be lost.",
  mappings: () => [toInfographic],
  drop: {
    effect: "The tags are left out; the cells’ text stays, one line to a row.",
    declares: [],
    convert: { element: unwrapElement },
  },
  recommend: (_key, [target]) => (target ? mapTo(target) : KEEP),
};
