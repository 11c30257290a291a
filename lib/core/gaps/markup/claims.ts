import type { Span } from "@/lib/core/format/span";
import type { HtmlAttribute, HtmlElement, HtmlText, Inventory } from "@/lib/core/html/inventory";
import type { Policy } from "@/lib/core/model/types";
import type { CauseName } from "@/lib/core/rules/rule";
import type { Shortcode } from "./find-shortcodes";
import type { Surroundings } from "./surroundings";

/** Which sort of field holds the HTML. Only a block of the body can be split around a new block. */
export type MarkupContext = "body" | "text" | "title";

/** `path` is that of a field that holds a title or running text. */
export function markupContext(path: string): MarkupContext {
  if (path.endsWith("title")) return "title";
  return path.startsWith("/content/body/") ? "body" : "text";
}

/** One HTML string, with all that a gap may look at to decide whether something in it is its own. */
export interface Markup {
  html: string;
  inventory: Inventory;
  context: MarkupContext;
  policy: Policy;
  article: Surroundings;
}

/** Each claims something by naming its cause, or returns `undefined` to leave it to the gaps listed later. */
export interface MarkupFinders {
  element(element: HtmlElement, markup: Markup): CauseName | undefined;
  attribute(attribute: HtmlAttribute, element: HtmlElement, markup: Markup): CauseName | undefined;
  shortcode(shortcode: Shortcode, markup: Markup): CauseName | undefined;
  text: {
    /** Needs the `g` flag. It runs on the whole string, then on each text between tags, so use no `^` or `$`. */
    pattern: RegExp;
    claim(match: RegExpExecArray, text: HtmlText, markup: Markup): CauseName | undefined;
  };
}

/** What the scan needs to know of a gap's definition. */
export interface Claimant {
  id: string;
  find: Partial<MarkupFinders>;
  /** Its element is judged and sent as a whole: nothing inside is a gap, unless the element is dropped. */
  whole?: boolean | "unless-mapped";
  /** Like `whole`, but what is inside goes with the element even when it is dropped. */
  sealed?: boolean;
  /** It is also asked about the tags and attributes that the target profile allows. */
  seesAllowed?: boolean;
  /** It is also asked about parts, such as a table's rows, which otherwise share their owner's gap. */
  seesParts?: boolean;
  /** Its attribute still matters when the tag that has it is dropped. */
  outlivesTag?: boolean;
  /** It takes markup from a wider gap. Until it is settled itself, the wider gap's resolution applies. */
  narrows?: boolean;
}

/** One occurrence of a gap: an element, an attribute, a shortcode's marker or a stretch of text. */
export interface MarkupGap extends Span, CauseName {
  claimant: Claimant;
  cause: string;
  element?: HtmlElement;
  attribute?: HtmlAttribute;
  shortcode?: Shortcode;
  /** The text in which the claimed stretch lies. */
  text?: HtmlText;
  /** Belongs to another occurrence, as a cell to its table or a closing marker to its opener. */
  part: boolean;
  /**
   * While a narrow gap is open, its occurrence is `waiting`: it is reported and changes nothing.
   * The wider gap's occurrence in the same place is `unreported`, unless that gap has a resolution to carry out.
   */
  role?: "waiting" | "unreported";
}

const OUTSIDE_BODY = "outside-body";

/** For what could become a block. Outside the body it cannot, so there it is a cause of its own. */
export function blockCause({ context }: Markup, key: string, title: string): CauseName {
  if (context === "body") return { key, title };
  return { key: key ? `${key}:${OUTSIDE_BODY}` : OUTSIDE_BODY, title: `${title} outside the body` };
}

export const isOutsideBody = (key: string): boolean => key.endsWith(OUTSIDE_BODY);
