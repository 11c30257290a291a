import clsx from "clsx";
import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from "react";
import type { ArticleFrameProps, Difference, Pin } from "@/components/preview/frame-types";
import { measure, type Layout } from "./measure";
import { PinMarkers } from "./pin-markers";
import { reveal } from "./scrolling";
import { Tools } from "./tools";

type Props = Pick<
  ArticleFrameProps,
  "model" | "pins" | "selected" | "onSelect" | "differences" | "onEdit" | "onComment"
> & { page: Document };

const NO_PINS: Pin[] = [];
const NO_DIFFERENCES: Difference[] = [];
const MOVES = ["load", "scroll"];
const SIGNS = { added: "+", removed: "−", changed: "≠" };

/** Pins, differences and tools lie in a layer over the page, so that they never move or restyle the article. */
export function Marks({
  page,
  model,
  pins = NO_PINS,
  differences = NO_DIFFERENCES,
  ...props
}: Props): ReactNode {
  const layer = useRef<HTMLDivElement>(null);
  const [layout, setLayout] = useState<Layout>({ groups: [], differences: [], tools: [] });

  useLayoutEffect(() => {
    const update = (): void => {
      if (layer.current) setLayout(measure(layer.current, model.document, pins, differences));
    };
    update();
    // Measure again when the layout changes: fonts and pictures load late, galleries change slide, and
    // settings move parts.
    const resizes = new ResizeObserver(update);
    const changes = new MutationObserver(update);
    const content = page.querySelector("#galley-root > .page") ?? page.body;
    for (const part of [content, ...page.querySelectorAll("[data-path]")]) resizes.observe(part);
    // A legacy site may scroll its article within a box, which the layer does not move with.
    const moved = (event: Event): unknown => event.target !== page && update();
    for (const type of MOVES) page.addEventListener(type, moved, true);
    changes.observe(content, {
      subtree: true,
      childList: true,
      attributeFilter: ["hidden"],
    });
    return () => {
      for (const type of MOVES) page.removeEventListener(type, moved, true);
      resizes.disconnect();
      changes.disconnect();
    };
  }, [page, model, pins, differences]);

  const { selected } = props;
  const isSelected = (id: string): boolean => id === selected?.id;
  const target = (
    layout.groups.find((group) => group.pins.some(({ id }) => isSelected(id))) ??
    layout.differences.find(({ ids }) => ids.some(isSelected))
  )?.element;
  useEffect(() => {
    if (target && selected) reveal(target, selected);
  }, [target, selected]);

  return (
    <div ref={layer} className="galley-marks" lang="en" dir="ltr">
      {layout.differences.map(
        ({ kind, label, ids, box, badge }, index) =>
          box && (
            <div
              key={index}
              className={clsx(
                "galley-difference",
                `galley-${kind}`,
                ids.some(isSelected) && "galley-selected",
              )}
              style={box}
            >
              <span
                title={label}
                data-sign={badge?.signOnly ? SIGNS[kind] : undefined}
                className={badge ? undefined : "galley-no-room"}
                style={badge && { top: badge.top - box.top, left: badge.left - box.left, width: badge.width }}
              >
                {label}
              </span>
            </div>
          ),
      )}
      <PinMarkers page={page} groups={layout.groups} selected={selected} onSelect={props.onSelect} />
      <Tools page={page} tools={layout.tools} onEdit={props.onEdit} onComment={props.onComment} />
    </div>
  );
}
