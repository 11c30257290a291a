"use client";
import clsx from "clsx";
import { useEffect, useRef, type ReactNode } from "react";

interface Props {
  selected: boolean;
  children: ReactNode;
}

/** A row of the panel that a pin on the page can select, and that then scrolls into view. */
export function SelectableItem({ selected, children }: Props): ReactNode {
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (selected) item.current?.scrollIntoView({ block: "nearest" });
  }, [selected]);
  return (
    <li
      ref={item}
      aria-current={selected || undefined}
      className={clsx(
        "relative flex flex-col gap-1.5 px-4 py-3 text-sm wrap-anywhere",
        selected ? "bg-accent-soft/60 shadow-[inset_2px_0_var(--color-accent)]" : "hover:bg-hover/60",
      )}
    >
      {children}
    </li>
  );
}

/** A button that covers its whole row. Other controls in the row need `relative` to lie above it. */
export function ItemHeading({
  onSelect,
  children,
}: {
  onSelect: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <button
      type="button"
      onClick={onSelect}
      className="min-w-0 flex-1 text-left font-semibold after:absolute after:inset-0 first-letter:uppercase"
    >
      {children}
    </button>
  );
}
