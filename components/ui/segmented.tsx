"use client";
import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import { ToggleGroup } from "radix-ui";
import type { ReactNode } from "react";
import { formatNumber } from "./format";

interface Props<T extends string> {
  label: string;
  value: T;
  onChange: (value: T) => void;
  options: readonly { value: T; label: string; icon?: LucideIcon; count?: number; disabled?: boolean }[];
  iconsOnly?: boolean;
  className?: string;
}

export function Segmented<T extends string>({
  label,
  value,
  onChange,
  options,
  iconsOnly,
  className,
}: Props<T>): ReactNode {
  return (
    <ToggleGroup.Root
      type="single"
      aria-label={label}
      value={value}
      onValueChange={(next) => next && onChange(next as T)}
      className={clsx("flex w-fit max-w-full overflow-x-auto rounded-lg bg-sunken p-0.5", className)}
    >
      {options.map(({ icon: Icon, ...option }) => (
        <ToggleGroup.Item
          key={option.value}
          value={option.value}
          disabled={option.disabled}
          title={iconsOnly ? option.label : undefined}
          className="button relative h-7 border border-transparent px-2.5 text-muted -outline-offset-2 hover:text-ink aria-checked:border-line-strong aria-checked:bg-surface aria-checked:text-ink"
        >
          {Icon && <Icon />}
          <span className={clsx(iconsOnly && "sr-only")}>{option.label}</span>{" "}
          {option.count !== undefined && (
            <span className="text-xs font-normal text-muted tabular-nums">{formatNumber(option.count)}</span>
          )}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
