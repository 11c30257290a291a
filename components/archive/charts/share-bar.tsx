import clsx from "clsx";
import type { ReactNode } from "react";
import { formatNumber } from "@/components/ui/format";

export interface Share {
  label: string;
  value: number;
  /** A background class. */
  fill: string;
}

export const describeShares = (shares: Share[]): string =>
  shares
    .filter(({ value }) => value > 0)
    .map(({ label, value }) => `${formatNumber(value)} ${label.toLowerCase()}`)
    .join(", ") || "None";

/** A bar divided into parts. Even the smallest part stays visible, because one blocked article matters. */
export function ShareBar({
  shares,
  className = "h-1.5",
}: {
  shares: Share[];
  className?: string;
}): ReactNode {
  const parts = shares.filter(({ value }) => value > 0);
  const words = describeShares(shares);
  return (
    <div
      role="img"
      aria-label={words}
      title={words}
      className={clsx(
        "flex gap-0.5 overflow-hidden rounded-full",
        parts.length === 0 && "bg-line",
        className,
      )}
    >
      {parts.map(({ label, value, fill }) => (
        <span
          key={label}
          className={clsx("min-w-1 basis-0 transition-[flex-grow] duration-500", fill)}
          style={{ flexGrow: value }}
        />
      ))}
    </div>
  );
}
