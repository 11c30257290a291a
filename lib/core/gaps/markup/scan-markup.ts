import { UNSEEN } from "@/lib/core/html/elements";
import type { Span } from "@/lib/core/format/span";
import { enclosing, type HtmlElement, type HtmlText } from "@/lib/core/html/inventory";
import type { Policy } from "@/lib/core/model/types";
import type { CauseName } from "@/lib/core/rules/rule";
import type { Claimant, Markup, MarkupFinders, MarkupGap } from "./claims";
import { FOREIGN, OWNERS } from "./element-parts";
import { findShortcodes } from "./find-shortcodes";

type Claim = Pick<MarkupGap, "claimant" | "cause" | "key" | "title" | "role">;

interface Claims {
  /** The gap whose resolution applies. */
  acting?: Claim;
  /** A narrow gap that has no resolution yet. */
  waiting?: Claim;
}

const UNCLAIMED: Claims = {};

/** The gaps to ask about each thing, in list order. Sorted once, so that allowed markup costs nothing. */
export type Claimants = Record<
  keyof MarkupFinders | "allowedElement" | "part" | "allowedAttribute" | "droppedAttribute",
  Claimant[]
>;

export function sortClaimants(gaps: readonly Claimant[]): Claimants {
  const finding = (form: keyof MarkupFinders): Claimant[] => gaps.filter(({ find }) => find[form]);
  return {
    element: finding("element"),
    attribute: finding("attribute"),
    shortcode: finding("shortcode"),
    text: finding("text"),
    allowedElement: finding("element").filter(({ seesAllowed }) => seesAllowed),
    part: finding("element").filter(({ seesParts }) => seesParts),
    droppedAttribute: finding("attribute").filter(({ outlivesTag }) => outlivesTag),
    allowedAttribute: finding("attribute").filter(({ seesAllowed }) => seesAllowed),
  };
}

function claimOf(claimant: Claimant, { key, title }: CauseName): Claim {
  return { claimant, key, title, cause: key ? `${claimant.id}:${key}` : claimant.id };
}

/** One piece of markup gives one finding, so the wider gap is reported only if it still acts. */
const behindWaiting = (claim: Claim, { resolutions }: Policy): Claim =>
  resolutions[claim.cause] ? claim : { ...claim, role: "unreported" };

function claimsOf(
  claimants: Claimant[],
  policy: Policy,
  ask: (find: Claimant["find"]) => CauseName | undefined,
): Claims {
  let waiting: Claim | undefined;
  for (const claimant of claimants) {
    const name = !(waiting && claimant.narrows) && ask(claimant.find);
    if (!name || (claimant.narrows && policy.levels[claimant.id] === "muted")) continue;
    const claim = claimOf(claimant, name);
    if (claimant.narrows && !policy.resolutions[claim.cause]) waiting = { ...claim, role: "waiting" };
    else return { acting: waiting ? behindWaiting(claim, policy) : claim, waiting };
  }
  return waiting ? { waiting } : UNCLAIMED;
}

/**
 * Finds the gaps in one HTML string. The resolutions matter here, so that one problem gives one finding:
 * what lies in a table counts only once the table is dropped, and a tag's attributes only once the tag is mapped.
 */
export function scanMarkup(markup: Markup, claimants: Claimants): MarkupGap[] {
  const { html, inventory, context, policy } = markup;
  const gaps: MarkupGap[] = [];
  if (inventory.tooDeep) return gaps;
  const { profile, resolutions } = policy;
  const allowedTags = context === "title" ? profile.titleTags : profile.textTags;
  /** The elements whose content is not looked at. */
  const skipped: Span[] = [];
  let claims: Map<HtmlElement, Claim> | undefined;

  for (const element of inventory.elements) {
    const { name, start, end } = element;
    if (start < (skipped.at(-1)?.end ?? 0)) continue;
    const allowed = allowedTags.includes(name);
    const owner = allowed ? undefined : ownerOf(element);
    const asked = allowed ? claimants.allowedElement : owner ? claimants.part : claimants.element;
    const own = claimsOf(asked, policy, (find) => find.element?.(element, markup));
    const claim = own.acting ?? (owner ? claims?.get(owner) : undefined);
    if (own.waiting) gaps.push({ element, start, end, part: false, ...own.waiting });
    let dropped = false;
    if (claim) {
      const { sealed } = claim.claimant;
      const action = resolutions[claim.cause]?.action;
      const whole = claim.claimant.whole === "unless-mapped" ? action !== "map" : claim.claimant.whole;
      (claims ??= new Map()).set(element, claim);
      gaps.push({ element, start, end, part: !own.acting, ...claim });
      dropped = action === "drop" || action === "keep";
      if (UNSEEN.has(name) || sealed || (whole && !dropped)) skipped.push(element);
      if (UNSEEN.has(name) || sealed || (!dropped && (whole || action !== "map"))) continue;
    }
    for (const attribute of element.attributes) {
      const listed = profile.attributes.includes(attribute.name);
      const asked = listed
        ? claimants.allowedAttribute
        : claimants[dropped ? "droppedAttribute" : "attribute"];
      if (asked.length === 0) continue;
      const { acting, waiting } = claimsOf(asked, policy, (find) =>
        find.attribute?.(attribute, element, markup),
      );
      const place = { element, attribute, start, end: element.innerStart, part: false };
      if (waiting && !own.waiting) gaps.push({ ...place, ...waiting });
      if (acting) gaps.push({ ...place, ...(own.waiting ? behindWaiting(acting, policy) : acting) });
    }
  }
  if (!mayHaveTextGaps(html, claimants)) return gaps;
  const texts = outside(inventory.texts, skipped);
  const shortcodes = shortcodeGaps(markup, texts, claimants.shortcode);
  return gaps.concat(shortcodes, textGaps(markup, texts, claimants.text, shortcodes));
}

/** A quick test. Where it fails, the string has no shortcode and no text that a gap would claim. */
export const mayHaveTextGaps = (html: string, { text }: Claimants): boolean =>
  html.includes("[") || text.some(({ find }) => find.text && html.search(find.text.pattern) >= 0);

function ownerOf(element: HtmlElement): HtmlElement | null | undefined {
  const owners = OWNERS.get(element.name);
  return enclosing(element, FOREIGN) ?? (owners && enclosing(element, owners));
}

function outside(texts: readonly HtmlText[], skipped: Span[]): HtmlText[] {
  let next = 0;
  return texts.filter(({ start }) => {
    while ((skipped[next]?.end ?? Infinity) <= start) next++;
    return start < (skipped[next]?.start ?? Infinity);
  });
}

function shortcodeGaps(markup: Markup, texts: HtmlText[], claimants: Claimant[]): MarkupGap[] {
  return findShortcodes(markup.html, texts, markup.article).flatMap((shortcode) => {
    const { closing, partner, start } = shortcode;
    // The opening marker decides for a pair, so that both markers have one cause.
    const opener = (closing && partner) || shortcode;
    const { acting, waiting } = claimsOf(claimants, markup.policy, (find) =>
      find.shortcode?.(opener, markup),
    );
    const end = closing ? shortcode.end : (partner ?? shortcode).end;
    const place = { shortcode, start, end, part: opener !== shortcode };
    return [waiting, acting].flatMap((claim) => (claim ? [{ ...place, ...claim }] : []));
  });
}

function textGaps(
  markup: Markup,
  texts: HtmlText[],
  claimants: Claimant[],
  shortcodes: MarkupGap[],
): MarkupGap[] {
  const gaps: MarkupGap[] = [];
  if (claimants.length === 0) return gaps;
  const taken = new Uint8Array(markup.html.length);
  for (const { shortcode } of shortcodes) if (shortcode) taken.fill(1, shortcode.start, shortcode.end);
  for (const claimant of claimants) {
    const finder = claimant.find.text;
    if (!finder) continue;
    for (const text of texts) {
      for (const match of markup.html.slice(text.start, text.end).matchAll(finder.pattern)) {
        const start = text.start + match.index;
        const end = start + match[0].length;
        const name =
          end > start && !taken.subarray(start, end).includes(1) && finder.claim(match, text, markup);
        if (!name) continue;
        taken.fill(1, start, end);
        gaps.push({ text, start, end, part: false, ...claimOf(claimant, name) });
      }
    }
  }
  return gaps;
}
