import type { Anchor } from "@/components/article/anchor";
import type { Difference, Pin } from "@/components/article/frame-types";
import type { JsonObject } from "@/lib/format/json";
import { locator } from "./locate";

/** In the page's own coordinates. */
export interface Box {
  top: number;
  left: number;
  width: number;
  height: number;
}

/** The pins of one level on one part of the page, which share a marker. */
export interface PinGroup {
  level: Pin["level"];
  pins: Pin[];
  element: HTMLElement;
  /** Absent when the page has no part for what they concern, and the header only stands in. */
  box?: Box;
  marker: { top: number; left: number };
}

export interface Tool {
  element: HTMLElement;
  kind: NonNullable<Anchor["data-tools"]>;
  box: Box;
}

export interface Layout {
  groups: PinGroup[];
  differences: { kind: Difference["kind"]; box: Box }[];
  tools: Tool[];
}

const MARKER_STEP = 28;
const MARKER_OFFSET = 38;

function groupPins(pins: Pin[], locate: (path: string) => HTMLElement | undefined): Map<HTMLElement, Pin[]> {
  const groups = new Map<HTMLElement, Pin[]>();
  for (const pin of pins) {
    const element = locate(pin.path);
    if (element && !groups.get(element)?.push(pin)) groups.set(element, [pin]);
  }
  return groups;
}

/** Where everything that is drawn over the page belongs, as the page lies now. */
export function measure(
  layer: HTMLElement,
  document: JsonObject,
  pins: Pin[],
  differences: Difference[],
): Layout {
  const page = layer.ownerDocument;
  const origin = layer.getBoundingClientRect();
  const locate = locator(page, document);
  const boxOf = (element: Element): Box => {
    const { top, left, width, height } = element.getBoundingClientRect();
    return { top: top - origin.top, left: left - origin.left, width, height };
  };

  const header = locate("");
  const column = header ? boxOf(header).left : 0;
  const placed = [...groupPins(pins, locate)].map(([element, found]) => ({
    element,
    found,
    box: boxOf(element),
  }));
  let free = 0;
  const groups = placed
    .sort((a, b) => a.box.top - b.box.top)
    .flatMap(({ element, found, box }) =>
      [...new Set(found.map(({ level }) => level))].map((level) => {
        const top = Math.max(box.top, free);
        free = top + MARKER_STEP;
        return {
          level,
          element,
          pins: found.filter((pin) => pin.level === level),
          box: element === header ? undefined : box,
          marker: { top, left: Math.max(0, Math.min(box.left, column) - MARKER_OFFSET) },
        };
      }),
    );

  const marked = new Map(differences.map(({ path, kind }) => [locate(path), kind]));
  return {
    groups,
    differences: [...marked].flatMap(([element, kind]) =>
      element && element !== header ? [{ kind, box: boxOf(element) }] : [],
    ),
    tools: [...page.querySelectorAll<HTMLElement>("[data-tools]")]
      .map((element) => ({ element, kind: element.dataset.tools as Tool["kind"], box: boxOf(element) }))
      .filter(({ box }) => box.width > 0),
  };
}
