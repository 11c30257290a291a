"use client";
import clsx from "clsx";
import { Search } from "lucide-react";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";

interface Props {
  label: string;
  placeholder?: string;
  value: string | undefined;
  /** Called once typing pauses or ends. */
  onChange: (value: string) => void;
  className?: string;
}

export function SearchInput({ label, placeholder, value = "", onChange, className }: Props): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  if (draft === value) setDraft(null);
  const commit = useEffectEvent(onChange);
  useEffect(() => {
    if (draft === null) return;
    const timer = setTimeout(() => commit(draft), 250);
    return () => clearTimeout(timer);
  }, [draft]);
  // Send the text now. If the timer sent it later, the change of address would cancel a link clicked in
  // between.
  function finish(): void {
    if (draft !== null) onChange(draft);
    setDraft(null);
  }
  return (
    <div className={clsx("relative", className)}>
      <Search className="pointer-events-none absolute top-2 left-2.5 text-faint" />
      <input
        type="search"
        aria-label={label}
        placeholder={placeholder ?? label}
        maxLength={1000}
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={finish}
        className="control pl-8"
      />
    </div>
  );
}
