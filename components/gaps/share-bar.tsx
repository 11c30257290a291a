import clsx from "clsx";
import type { ReactNode } from "react";
import { formatPercent } from "@/components/ui/format";
import { FILL, type Tone } from "@/components/ui/tone";

interface Props {
  part: number;
  whole: number;
  tone: Tone;
  /** For the bar, which gives its width. */
  className: string;
}

export function ShareBar({ part, whole, tone, className }: Props): ReactNode {
  // Stubs count towards a gap's reach, so it can exceed the number of articles.
  const all = Math.max(part, whole, 1);
  return (
    <span className="flex items-center justify-end gap-2">
      <span className={clsx("h-1.5 overflow-hidden rounded-full bg-line", className)}>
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
