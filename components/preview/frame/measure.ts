import type { Anchor } from "@/components/preview/anchor";
import type { Difference, Pin } from "@/components/preview/frame-types";
import type { JsonObject } from "@/lib/core/format/json";
import { locator } from "./locate";
import { placeBadge, type Badge, type Box } from "./place-badge";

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
  label: string;
  ids: string[];
  element: HTMLElement;
  /** Absent if the page has no part for these differences. */
  box?: Box;
  badge?: Badge;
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
const DIFFERENCE_WORDS = { added: "+ Added", removed: "− Removed", changed: "Changed" };

/** Where the page has words, pictures and controls. */
function contentRects(page: Document, layer: HTMLElement): DOMRect[] {
  const rects: DOMRect[] = [];
  const range = page.createRange();
  const walker = page.createTreeWalker(page.body, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT, (node) =>
    node === layer ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT,
  );
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node.nodeType === Node.TEXT_NODE && node.nodeValue?.trim()) {
      range.selectNodeContents(node);
      for (const rect of range.getClientRects()) rects.push(rect);
    } else if (
      (node as Element).matches?.("img, svg, video, audio, button, .html-graphic, .galley-placeholder")
    )
      rects.push((node as Element).getBoundingClientRect());
  }
  return rects;
}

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
  const inLayer = ({ top, left, width, height }: DOMRect): Box => ({
    top: top - origin.top,
    left: left - origin.left,
    width,
    height,
  });
  const boxOf = (element: Element): Box => inLayer(element.getBoundingClientRect());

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

  const taken = [
    ...(differences.length > 0 ? contentRects(page, layer).map(inLayer) : []),
    ...groups.map(({ marker }) => ({ ...marker, width: MARKER_STEP, height: MARKER_STEP })),
  ];
  return {
    groups,
    differences: [...byElement(differences, locate)].map(([element, found]) => {
      const [{ kind, label = DIFFERENCE_WORDS[kind] }] = found;
      const box = element === header ? undefined : boxOf(element);
      const badge = box && placeBadge(box, label, origin.width, taken);
      if (badge) taken.push(badge);
      return { kind, label, ids: found.map(({ id }) => id), element, box, badge };
    }),
    tools: [...page.querySelectorAll<HTMLElement>("[data-tools]")]
      .map((element) => ({ element, kind: element.dataset.tools as Tool["kind"], box: boxOf(element) }))
      .filter(({ box }) => box.width > 0),
  };
}
