import type { Anchor } from "@/components/preview/anchor";
import type { Difference, Pin } from "@/components/preview/frame-types";
import type { JsonObject } from "@/lib/core/format/json";
import { locator } from "./locate";

/** In the page's own coordinates. */
interface Box {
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
  /** Absent if the page has no part for these pins. They are then drawn beside the header. */
  box?: Box;
  marker: { top: number; left: number };
}

/** The differences on one part of the page. */
interface DifferenceGroup {
  kind: Difference["kind"];
  label: Difference["label"];
  ids: string[];
  element: HTMLElement;
  /** Absent if the page has no part for these differences. */
  box?: Box;
}

export interface Tool {
  element: HTMLElement;
  kind: NonNullable<Anchor["data-tools"]>;
  box: Box;
}

export interface Layout {
  groups: PinGroup[];
  differences: DifferenceGroup[];
  tools: Tool[];
}

const MARKER_STEP = 28;
const MARKER_OFFSET = 38;

function byElement<Mark extends { path: string }>(
  marks: Mark[],
  locate: (path: string) => HTMLElement | undefined,
): Map<HTMLElement, [Mark, ...Mark[]]> {
  const groups = new Map<HTMLElement, [Mark, ...Mark[]]>();
  for (const mark of marks) {
    const element = locate(mark.path);
    if (element && !groups.get(element)?.push(mark)) groups.set(element, [mark]);
  }
  return groups;
}

/** Measures where each pin, difference and tool belongs in the page's current layout. */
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
  const placed = [...byElement(pins, locate)].map(([element, found]) => ({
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

  return {
    groups,
    differences: [...byElement(differences, locate)].map(([element, found]) => ({
      kind: found[0].kind,
      label: found[0].label,
      ids: found.map(({ id }) => id),
      element,
      box: element === header ? undefined : boxOf(element),
    })),
    tools: [...page.querySelectorAll<HTMLElement>("[data-tools]")]
      .map((element) => ({ element, kind: element.dataset.tools as Tool["kind"], box: boxOf(element) }))
      .filter(({ box }) => box.width > 0),
  };
}
