"use client";
import { Switch as Radix } from "radix-ui";
import { useId, type ReactNode } from "react";
import { Labelled, type ToggleProps } from "./labelled";

export function Switch({ label, hint, onChange, ...props }: ToggleProps & { checked: boolean }): ReactNode {
  const id = useId();
  return (
    <Labelled id={id} label={label} hint={hint}>
      <Radix.Root
        id={id}
        onCheckedChange={onChange}
        className="flex h-4.5 w-8 shrink-0 items-center rounded-full bg-faint p-0.5 transition-colors disabled:opacity-50 data-[state=checked]:bg-accent"
        {...props}
      >
        <Radix.Thumb className="size-3.5 rounded-full bg-surface transition-transform data-[state=checked]:translate-x-3.5" />
      </Radix.Root>
    </Labelled>
  );
}
