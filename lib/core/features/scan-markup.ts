import type { Policy } from "@/lib/core/model/types";
import { causeOf, type Feature, type MarkupContext } from "./feature";
import { UNSEEN } from "@/lib/core/html/elements";
import {
  enclosing,
  type HtmlAttribute,
  type HtmlElement,
  type Inventory,
  type Span,
} from "@/lib/core/html/inventory";
import { attributeFeature } from "./attribute-feature";
import { elementFeature } from "./element-feature";
import { FOREIGN, OWNERS } from "./element-kinds";
import { findShortcodes, type Shortcode } from "./find-shortcodes";

/** One occurrence of a feature: an element, an attribute of an element, or a shortcode's marker. */
export interface MarkupGap extends Span {
  feature: Feature;
  cause: string;
  element?: HtmlElement;
  attribute?: HtmlAttribute;
  shortcode?: Shortcode;
  /** Belongs to another occurrence, as a cell to its table or a closing marker to its opener. */
  part: boolean;
}

/** Whether the feature's elements are judged, moved and sent as a whole. */
export const isUnit = ({ rule }: Feature): boolean => rule !== "markup-element";

/**
 * The markup that the profile has no place for. It minds the resolutions, so that one cause gives one finding:
 * what lies in a table counts only once the table is dropped, and a tag's attributes only once the tag is mapped.
 */
export function scanMarkup(
  html: string,
  stock: Inventory,
  place: MarkupContext,
  policy: Policy,
): MarkupGap[] {
  const gaps: MarkupGap[] = [];
  if (stock.tooDeep) return gaps;
  const { profile, resolutions } = policy;
  const allowed = place === "title" ? profile.titleTags : profile.textTags;
  const sealed: Span[] = [];
  let features: Map<HtmlElement, Feature> | undefined;

  for (const element of stock.elements) {
    const { name, start, end } = element;
    if (start < (sealed.at(-1)?.end ?? 0)) continue;
    if (!allowed.includes(name)) {
      const owners = OWNERS.get(name);
      const owner = enclosing(element, FOREIGN) ?? (owners && enclosing(element, owners));
      const feature = owner ? features?.get(owner) : elementFeature(html, element, place);
      if (feature) {
        const cause = causeOf(feature);
        const action = resolutions[cause]?.action;
        (features ??= new Map()).set(element, feature);
        gaps.push({ feature, cause, element, start, end, part: Boolean(owner) });
        const opened = action === "drop" || action === "keep";
        if (UNSEEN.has(name) || (isUnit(feature) && !opened)) sealed.push(element);
        if (action !== "map" || isUnit(feature)) continue;
      }
    }
    for (const attribute of element.attributes) {
      const feature = !profile.attributes.includes(attribute.name) && attributeFeature(attribute.name);
      if (!feature) continue;
      gaps.push({
        feature,
        cause: causeOf(feature),
        element,
        attribute,
        start,
        end: element.innerStart,
        part: false,
      });
    }
  }
  return html.includes("[") ? gaps.concat(shortcodeGaps(html, stock, sealed)) : gaps;
}

function shortcodeGaps(html: string, { texts }: Inventory, sealed: Span[]): MarkupGap[] {
  let next = 0;
  const open = texts.filter(({ start }) => {
    while ((sealed[next]?.end ?? Infinity) <= start) next++;
    return start < (sealed[next]?.start ?? Infinity);
  });
  return findShortcodes(html, open).map((shortcode) => {
    const { name, closing, partner, start, end } = shortcode;
    const feature = { rule: "shortcode", key: name, title: `Shortcode [${name}]` };
    const part = closing && partner !== undefined;
    return {
      feature,
      cause: causeOf(feature),
      shortcode,
      start,
      end: closing ? end : (partner?.end ?? end),
      part,
    };
  });
}
