import { useEffect, useEffectEvent } from "react";

/** The desk's keys, which both the handler and the help are built from. */
export const KEYS = {
  Decide: {
    approve: { keys: ["a"], label: "Approve" },
    requestChanges: { keys: ["r"], label: "Request changes" },
    exclude: { keys: ["x"], label: "Exclude" },
    excludeWithReason: { keys: ["w"], label: "Exclude, and say why" },
    lift: { keys: ["l"], label: "Lift an exclusion or a request" },
    undo: { keys: ["u"], label: "Undo a decision or edit" },
  },
  Move: {
    skip: { keys: ["s", "j"], label: "Skip to the next article" },
    back: { keys: ["b", "k"], label: "Go back" },
    nextFinding: { keys: ["n"], label: "Next finding or change" },
    previousFinding: { keys: ["p"], label: "Previous finding or change" },
  },
  Work: {
    edit: { keys: ["e"], label: "Edit" },
    arrange: { keys: ["m"], label: "Move paragraphs, change pictures" },
    fix: { keys: ["f"], label: "Fix the selected finding" },
    comment: { keys: ["c"], label: "Comment" },
    answer: { keys: ["d"], label: "Answer “done” to a request" },
    history: { keys: ["h"], label: "History" },
    original: { keys: ["o"], label: "Open the original page" },
    help: { keys: ["?"], label: "Show these keys" },
  },
  View: {
    legacy: { keys: ["1"], label: "Legacy" },
    outgoing: { keys: ["2"], label: "To Graf.ly" },
    compare: { keys: ["3"], label: "Side by side" },
    source: { keys: ["4"], label: "Source" },
    revision: { keys: ["5"], label: "Changes since the last revision" },
    savedPage: { keys: ["6"], label: "Beside the saved original" },
  },
} as const;

const ALL = { ...KEYS.Decide, ...KEYS.Move, ...KEYS.Work, ...KEYS.View };
type Command = keyof typeof ALL;

const COMMANDS = new Map(
  Object.entries(ALL).flatMap(([command, { keys }]) =>
    keys.map((key): [string, Command] => [key, command as Command]),
  ),
);

/** Whether the focus is in a field, a dialog or a menu. The desk's shortcuts are off there. */
export const isTyping = (target: EventTarget | null): boolean =>
  (target instanceof Element && target.closest("input, textarea, select, [contenteditable]") !== null) ||
  document.querySelector("[role=dialog], [role=menu]") !== null;

function isForTheDesk(event: KeyboardEvent): boolean {
  // A key that is held down would decide on articles that nobody has read.
  if (event.repeat || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return false;
  return !isTyping(event.target);
}

export function useKeys(handlers: Record<Command, (() => unknown) | undefined>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const command = isForTheDesk(event) ? COMMANDS.get(event.key.toLowerCase()) : undefined;
    if (!command) return;
    event.preventDefault();
    handlers[command]?.();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event);
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, []);
}
