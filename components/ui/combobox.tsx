"use client";
import clsx from "clsx";
import { Search, type LucideIcon } from "lucide-react";
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from "react";

export interface Choice {
  value: string;
  label: string;
  detail?: ReactNode;
  /** A second line. */
  note?: ReactNode;
  icon?: LucideIcon;
  /** Makes a taller row, with the detail under the label. */
  thumbnail?: ReactNode;
}

interface Props {
  label: string;
  text: string;
  onTextChange: (text: string) => void;
  choices: Choice[];
  onChoose: (value: string) => void;
  loading?: boolean;
  large?: boolean;
}

/** A search field above its results. The arrow keys move through the results, and Enter picks one. */
export function Combobox({ label, text, onTextChange, choices, onChoose, loading, large }: Props): ReactNode {
  const id = useId();
  const [wanted, setWanted] = useState(0);
  const active = Math.min(wanted, choices.length - 1);
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: "nearest" });
  }, [id, active]);

  function onKeyDown(event: KeyboardEvent): void {
    const choice = choices[active];
    if (!choice || event.nativeEvent.isComposing) return;
    if (event.key === "ArrowDown") setWanted((active + 1) % choices.length);
    else if (event.key === "ArrowUp") setWanted((active + choices.length - 1) % choices.length);
    else if (event.key === "Enter") onChoose(choice.value);
    else return;
    event.preventDefault();
  }

  return (
    <div>
      <div className="flex items-center gap-2 border-b px-3">
        <Search className="text-faint" />
        <input
          autoFocus
          role="combobox"
          aria-label={label}
          aria-expanded={choices.length > 0}
          aria-controls={id}
          aria-activedescendant={active < 0 ? undefined : `${id}-${active}`}
          placeholder={label}
          maxLength={1000}
          value={text}
          onChange={(event) => {
            setWanted(0);
            onTextChange(event.target.value);
          }}
          onKeyDown={onKeyDown}
          className={clsx(
            "min-w-0 flex-1 outline-none placeholder:text-muted",
            large ? "h-12" : "h-9 text-sm",
          )}
        />
      </div>
      <ul
        id={id}
        role="listbox"
        aria-label={label}
        hidden={choices.length === 0}
        className={clsx("overflow-y-auto p-1", large ? "max-h-[60vh]" : "max-h-72")}
      >
        {choices.map(({ icon: Icon, ...choice }, index) => (
          <li
            key={choice.value}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            onPointerMove={() => setWanted(index)}
            onClick={() => onChoose(choice.value)}
            className={clsx(
              "flex cursor-pointer items-center gap-2 rounded-md px-2 text-sm aria-selected:bg-hover",
              choice.thumbnail ? "gap-3 py-1" : choice.note ? "py-1.5" : large ? "h-9" : "h-8",
            )}
          >
            {Icon && <Icon className="text-muted" />}
            {choice.thumbnail}
            <span
              className={clsx("flex min-w-0 flex-1", choice.thumbnail ? "flex-col" : "items-center gap-2")}
            >
              <span className="min-w-0 flex-1 truncate">
                {choice.label} {choice.note}
              </span>{" "}
              {choice.detail && (
                <span className={clsx("truncate text-xs text-muted", !choice.thumbnail && "max-w-2/5")}>
                  {choice.detail}
                </span>
              )}
            </span>
          </li>
        ))}
      </ul>
      {choices.length === 0 && (
        <p role="status" className="px-3 py-6 text-center text-sm text-muted">
          {loading ? "Searching…" : "Nothing matches."}
        </p>
      )}
    </div>
  );
}
