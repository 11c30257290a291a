import {
  declarations,
  elementsIn,
  hasWords,
  pixels,
  valueOf,
  type Parsed,
} from "@/lib/core/gaps/markup/element-content";
import { FORM_CONTROLS } from "@/lib/core/gaps/markup/element-parts";
import { hole } from "@/lib/core/gaps/markup/pieces";
import { unwrapElement } from "@/lib/core/gaps/markup/write-element";
import { frameAddress } from "@/lib/core/gaps/media/find-player";
import { names } from "@/lib/core/html/elements";
import type { HtmlElement } from "@/lib/core/html/inventory";
import { DROP, KEEP } from "@/lib/core/model/resolutions";
import type { GapDefinition } from "./gap-definition";

const TEXT = "/content/body/0/html";

const KINDS = {
  form: {
    title: "Forms with nothing to fill in, and loose fields",
    one: "a form that has nothing to fill in, or a field outside a form",
  },
  frame: {
    title: "Empty frames, adverts and like buttons",
    one: "a frame with nothing of the article in it",
  },
};
const cause = (key: keyof typeof KINDS) => ({ key, title: KINDS[key].title });

const FURNITURE =
  /^about:|^javascript:|facebook\.com\/(?:v[\d.]+\/)?(?:plugins|widgets)\/(?:like|share|follow|subscribe|send)|twitter\.com\/widgets\/(?:tweet|follow)_button|google\.com\/.*\/fastbutton|doubleclick\.net\/|googlesyndication\.com\/|googletagmanager\.com\/|addthis\.com\/|tweetmeme\.com\/|widgets\.wp\.com\/likes/i;
const FIELDS = names("input select textarea");
/** Their text is a label or a list of choices, not part of the story. */
const LABELLED = names("select datalist option optgroup output");

const isField = (element: HtmlElement): boolean =>
  FIELDS.has(element.name) &&
  valueOf(element, "type").toLowerCase() !== "hidden" &&
  declarations(valueOf(element, "style")).get("display") !== "none";

/** Only a whole form with something to use can work. One with no end tag was cut into several blocks. */
function isIdleForm(form: HtmlElement, parsed: Parsed): boolean {
  const inside = elementsIn(form, parsed);
  const canSend = inside.some((each) => isField(each) || (each.name === "button" && hasWords(each, parsed)));
  // Some systems wrap the whole page in a form.
  const isPage = inside.filter(({ name }) => name === "p").length > 3 + 2 * inside.filter(isField).length;
  return !canSend || isPage || form.innerEnd === form.end;
}

function isIdleFrame(frame: HtmlElement): boolean {
  const address = frameAddress(frame);
  const isDot = (["width", "height"] as const).every((side) => (pixels(frame, side) ?? Infinity) <= 1);
  return isDot || (address ? FURNITURE.test(address) : !valueOf(frame, "srcdoc"));
}

export const idleEmbed: GapDefinition<"element"> = {
  id: "idle-embed",
  title: "Embeds with nothing to show",
  help: "A form with only hidden fields, a field outside its form, an empty frame or a like button would each become an infographic that shows nothing of use.",
  good: [
    {
      title: "A whole form, which is an embed",
      set: { [TEXT]: '<form action="https://example.org/"><input name="q"></form>' },
      policy: { resolutions: { "embed:form": { action: "pass" } } },
    },
  ],
  bad: [
    {
      title: "Hidden fields",
      set: { [TEXT]: 'Vote.<form><input type="hidden" name="id"></form>' },
      at: TEXT,
      cause: "idle-embed:form",
    },
    {
      title: "An empty frame",
      set: { [TEXT]: 'Vote.<iframe src="about:blank"></iframe>' },
      at: TEXT,
      cause: "idle-embed:frame",
    },
  ],
  narrows: true,
  find: {
    element(element, markup) {
      const { name } = element;
      if (name === "canvas" || (name === "iframe" && isIdleFrame(element))) return cause("frame");
      return FORM_CONTROLS.has(name) || (name === "form" && isIdleForm(element, markup))
        ? cause("form")
        : undefined;
    },
  },
  describe: ({ key }) =>
    `${KINDS[key as keyof typeof KINDS].one}. As an infographic it would be an empty box.`,
  mappings: () => [],
  drop: (key) => ({
    effect:
      key === "form"
        ? "The fields and their lists of choices are left out. Any other text stays."
        : "The frame is left out.",
    declares: key === "form" ? ["words-lost"] : ["player-lost"],
    convert: { element: (site) => (LABELLED.has(site.element.name) ? [hole("space")] : unwrapElement(site)) },
  }),
  recommend: (key) => (key === "form" ? DROP : KEEP),
};
