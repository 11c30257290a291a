"use client";
import { Check, Minus } from "lucide-react";
import { Checkbox as Radix } from "radix-ui";
import { useId, type ReactNode } from "react";
import { Labelled, type ToggleProps } from "./labelled";

export function Checkbox({
  label,
  hint,
  onChange,
  ...props
}: ToggleProps & { checked: boolean | "indeterminate" }): ReactNode {
  const id = useId();
  const Mark = props.checked === "indeterminate" ? Minus : Check;
  return (
    <Labelled id={id} label={label} hint={hint}>
      <Radix.Root
        id={id}
        onCheckedChange={(checked) => onChange(checked === true)}
        className="relative flex size-4 shrink-0 items-center justify-center rounded border border-accent bg-accent text-on-accent after:absolute after:-inset-2 disabled:opacity-50 data-[state=unchecked]:border-faint data-[state=unchecked]:bg-surface"
        {...props}
      >
        <Radix.Indicator>
          <Mark className="size-3 stroke-3" />
        </Radix.Indicator>
      </Radix.Root>
    </Labelled>
  );
}
