"use client";
import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useField } from "./field";

interface Props<T extends string> extends Omit<ComponentProps<"select">, "value" | "onChange"> {
  value: T;
  onChange: (value: T) => void;
  options: readonly { value: T; label: string; disabled?: boolean }[];
}

/** The browser's own list, which is the best one on a phone and with a screen reader. */
export function Select<T extends string>({ options, onChange, className, ...props }: Props<T>): ReactNode {
  return (
    <span className={clsx("relative block min-w-0", className)}>
      <select
        {...useField()}
        className="control appearance-none truncate pr-8"
        onChange={(event) => onChange(event.target.value as T)}
        {...props}
      >
        {options.map(({ label, ...option }) => (
          <option key={option.value} {...option}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown className="pointer-events-none absolute top-2 right-2 text-faint" />
    </span>
  );
}
