"use client";
import clsx from "clsx";
import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { fold } from "@/lib/core/format/keys";
import { Combobox, type Choice } from "./combobox";
import { Popover } from "./popover";

interface Props {
  label: string;
  /** The label of the chosen value, if there is one. */
  value: string | undefined;
  onClear: () => void;
  /** The picker. Without one, the chip only shows a filter that a link has set. */
  children?: (close: () => void) => ReactNode;
}

export function FilterChip({ label, value, onClear, children }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  if (!children && value === undefined) return null;
  const look = clsx(
    "flex h-full min-w-0 items-center gap-1 rounded-full",
    value === undefined ? "pr-2.5 pl-2" : "pl-2.5",
  );
  const words = (
    <>
      {value === undefined && <Plus className="size-3" />}
      {label} {value !== undefined && <span className="max-w-56 truncate text-accent">{value}</span>}
    </>
  );
  return (
    <span
      className={clsx(
        "inline-flex h-7 max-w-full items-center rounded-full border text-xs font-medium whitespace-nowrap text-muted",
        value === undefined
          ? "border-dashed border-line-strong hover:bg-hover hover:text-ink"
          : "border-accent/25 bg-accent-soft",
      )}
    >
      {children ? (
        <Popover
          label={label}
          open={open}
          onOpenChange={setOpen}
          className="w-80"
          trigger={
            <button type="button" className={look}>
              {words}
            </button>
          }
        >
          {children(() => setOpen(false))}
        </Popover>
      ) : (
        <span className={look}>{words}</span>
      )}
      {value !== undefined && (
        <button
          type="button"
          aria-label={`Clear the ${label.toLowerCase()} filter`}
          onClick={onClear}
          className="flex size-6.5 shrink-0 items-center justify-center rounded-full hover:text-ink"
        >
          <X className="size-3" />
        </button>
      )}
    </span>
  );
}

function ChoiceList({
  label,
  choices,
  onChoose,
}: {
  label: string;
  choices: Choice[];
  onChoose: (value: string) => void;
}): ReactNode {
  const [text, setText] = useState("");
  const matching = choices.filter((choice) => fold(choice.label).includes(fold(text)));
  return (
    <Combobox
      label={label}
      text={text}
      onTextChange={setText}
      choices={matching.slice(0, 200)}
      onChoose={onChoose}
    />
  );
}

interface ChoiceProps<T extends string> {
  label: string;
  value: T | undefined;
  choices: (Choice & { value: T })[];
  onChange: (value: T | undefined) => void;
}

/** A filter that takes one of a known list. */
export function ChoiceChip<T extends string>({ label, value, choices, onChange }: ChoiceProps<T>): ReactNode {
  const words = choices.find((choice) => choice.value === value)?.label ?? value;
  return (
    <FilterChip label={label} value={words} onClear={() => onChange(undefined)}>
      {(close) => (
        <ChoiceList
          label={`Filter by ${label.toLowerCase()}`}
          choices={choices}
          onChoose={(next) => {
            onChange(next as T);
            close();
          }}
        />
      )}
    </FilterChip>
  );
}
