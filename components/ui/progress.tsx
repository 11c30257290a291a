import clsx from "clsx";
import type { ReactNode } from "react";
import { FILL, type Tone } from "./tone";

interface Props {
  label: string;
  /** Leave it out for work of unknown length. */
  value?: number;
  max?: number;
  tone?: Tone;
  /** Text for the right end of the label. If it is given, the label is shown above the bar. */
  detail?: ReactNode;
  className?: string;
}

export function Progress({ label, value, max = 1, tone = "accent", detail, className }: Props): ReactNode {
  const percent = value === undefined ? undefined : Math.min(100, max > 0 ? (value / max) * 100 : 0);
  return (
    <div className={className}>
      {detail !== undefined && (
        <div className="mb-1.5 flex justify-between gap-4 text-sm">
          <span className="truncate font-medium">{label}</span>
          <span className="shrink-0 text-muted tabular-nums">{detail}</span>
        </div>
      )}
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent && Math.round(percent)}
        className="h-1.5 overflow-hidden rounded-full bg-line"
      >
        <div
          className={clsx(
            "h-full rounded-full transition-[width] duration-300",
            FILL[tone],
            percent === undefined && "animate-pulse opacity-60",
          )}
          style={{ width: `${percent ?? 100}%` }}
        />
      </div>
    </div>
  );
}
