import clsx from "clsx";
import type { ReactNode } from "react";
import { formatPercent } from "./format";
import { FILL, type Tone } from "./tone";

interface Props {
  part: number;
  whole: number;
  tone: Tone;
}

/** A share as a short bar and a percentage. On a phone there is room only for the percentage. */
export function Meter({ part, whole, tone }: Props): ReactNode {
  // The share can be over 100%, because a cause counts stubs and the total counts only articles.
  const all = Math.max(part, whole, 1);
  return (
    <span className="flex items-center justify-end gap-2">
      <span className="h-1.5 w-20 overflow-hidden rounded-full bg-line max-sm:hidden">
        {part > 0 && (
          <span
            className={clsx("block h-full min-w-1 rounded-full", FILL[tone])}
            style={{ width: `${(100 * part) / all}%` }}
          />
        )}
      </span>
      <span className="w-9 text-right text-xs text-muted tabular-nums">{formatPercent(part, all)}</span>
    </span>
  );
}
