import clsx from "clsx";
import { MessageSquare } from "lucide-react";
import { Fragment, type ReactNode } from "react";
import type { ArticleFrameProps, Pin } from "@/components/preview/frame-types";
import { LEVELS } from "@/components/ui/status-badges";
import type { PinGroup } from "./measure";
import { closestOnPath, usePageEvent } from "./use-page-event";

const KINDS = { ...LEVELS, comment: { label: "Comment", icon: MessageSquare } };

type Props = Pick<ArticleFrameProps, "selected" | "onSelect"> & { page: Document; groups: PinGroup[] };

export function PinMarkers({ page, groups, selected, onSelect }: Props): ReactNode {
  /** If a marker has several pins, each click selects the next one. */
  function selectNext(pins: Pin[]): void {
    const next = pins[(pins.findIndex(({ id }) => id === selected?.id) + 1) % pins.length];
    if (next) onSelect?.(next.id);
  }

  usePageEvent(page, "click", (event) => {
    if (closestOnPath(event, "a[href], button, video") || page.getSelection()?.isCollapsed === false) return;
    const pinned = groups.filter(({ box }) => box);
    const clicked = event.composedPath().find((node) => pinned.some(({ element }) => element === node));
    selectNext(pinned.filter(({ element }) => element === clicked).flatMap(({ pins }) => pins));
  });

  return groups.map(({ level, pins, box, marker }, index) => {
    const { icon: Icon, label } = KINDS[level];
    const current = pins.find(({ id }) => id === selected?.id);
    const name = `${label}: ${(current ?? pins[0])?.label}${pins.length > 1 ? `, and ${pins.length - 1} more` : ""}`;
    return (
      <Fragment key={index}>
        {box && (
          <div
            className={clsx("galley-pinned", `galley-${level}`, current && "galley-selected")}
            style={box}
          />
        )}
        <button
          type="button"
          className={`galley-pin galley-${level}`}
          style={marker}
          title={name}
          aria-label={name}
          aria-pressed={current !== undefined}
          onClick={() => selectNext(pins)}
        >
          <Icon aria-hidden />
          {pins.length > 1 && <span aria-hidden>{pins.length}</span>}
        </button>
      </Fragment>
    );
  });
}
