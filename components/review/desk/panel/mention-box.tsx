"use client";
import clsx from "clsx";
import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
} from "react";
import { useApi } from "@/components/api/use-api";
import { useMe } from "@/components/api/use-me";
import { Avatar } from "@/components/ui/avatar";
import { Textarea } from "@/components/ui/input";
import { listPeople, type Person } from "@/lib/api/people";
import { fold } from "@/lib/core/format/keys";

const BEGUN = /(?<![\p{L}\p{N}_])@([^@\s][^@\n]{0,40}|)$/u;
const MOST_OFFERED = 6;

interface Props extends Omit<ComponentProps<"textarea">, "value" | "onChange" | "ref"> {
  ref: RefObject<HTMLTextAreaElement | null>;
  value: string;
  onChange: (text: string) => void;
}

/** A text box that offers colleagues' names after an "@". */
export function MentionBox({ ref, value, onChange, onKeyDown, ...props }: Props): ReactNode {
  const id = useId();
  const me = useMe();
  const [caret, setCaret] = useState<number | null>(null);
  const [highlighted, setHighlighted] = useState(0);
  const [dismissedAt, setDismissedAt] = useState<string>();
  const caretAfterPick = useRef<number>(null);
  useLayoutEffect(() => {
    if (caretAfterPick.current !== null)
      ref.current?.setSelectionRange(caretAfterPick.current, caretAfterPick.current);
    caretAfterPick.current = null;
  }, [ref, value]);

  const everyone = useApi(listPeople, {}, { staleTime: 60_000 }).data?.people ?? [];
  const begun = caret === null || value === dismissedAt ? null : BEGUN.exec(value.slice(0, caret));
  const typed = ` ${fold(begun?.[1] ?? "")}`;
  const offered = everyone
    .filter(({ id, name, active }) => begun && active && id !== me?.id && ` ${fold(name)}`.includes(typed))
    .slice(0, MOST_OFFERED);
  const at = Math.min(highlighted, offered.length - 1);

  function pick({ name }: Person): void {
    if (!begun) return;
    const before = `${value.slice(0, begun.index)}@${name} `;
    caretAfterPick.current = before.length;
    setCaret(before.length);
    onChange(before + value.slice(begun.index + begun[0].length).replace(/^ /, ""));
  }

  function handleKey(event: KeyboardEvent<HTMLTextAreaElement>): void {
    const person = offered[at];
    if (!person || event.nativeEvent.isComposing || event.shiftKey) return onKeyDown?.(event);
    if (event.key === "ArrowDown") setHighlighted((at + 1) % offered.length);
    else if (event.key === "ArrowUp") setHighlighted((at + offered.length - 1) % offered.length);
    else if (event.key === "Enter" || event.key === "Tab") pick(person);
    else if (event.key === "Escape") setDismissedAt(value);
    else return onKeyDown?.(event);
    event.preventDefault();
  }

  const open = offered.length > 0;
  return (
    <div className="relative flex min-w-0 flex-1">
      {open && (
        <ul
          id={id}
          role="listbox"
          aria-label="People to mention"
          className="card absolute inset-x-0 bottom-full z-10 mb-1.5 p-1 text-sm shadow-lg"
          // The box keeps the focus, and so its caret.
          onMouseDown={(event) => event.preventDefault()}
        >
          {offered.map((person, index) => (
            <li
              key={person.id}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === at}
              onClick={() => pick(person)}
              onMouseMove={() => setHighlighted(index)}
              className={clsx(
                "flex h-8 cursor-pointer items-center gap-2 rounded-md px-2",
                index === at && "bg-accent-soft",
              )}
            >
              <Avatar name={person.name} />
              <span className="flex-1 truncate">{person.name}</span>{" "}
              <span className="text-xs text-muted">{person.role}</span>
            </li>
          ))}
        </ul>
      )}
      <Textarea
        {...props}
        ref={ref}
        value={value}
        aria-autocomplete="list"
        aria-controls={open ? id : undefined}
        aria-activedescendant={open ? `${id}-${at}` : undefined}
        onChange={({ target }) => {
          setCaret(target.selectionStart);
          setHighlighted(0);
          onChange(target.value);
        }}
        onSelect={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
        onBlur={() => setCaret(null)}
        onKeyDown={handleKey}
      />
    </div>
  );
}
