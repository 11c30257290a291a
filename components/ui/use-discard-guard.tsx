"use client";
import { AlertDialog } from "radix-ui";
import { useRef, useState, type ReactNode, type SyntheticEvent } from "react";
import { Button } from "./button";

/** Fields whose text is worth keeping. A search for something to pick is not. */
const TYPED = [
  "textarea",
  "[contenteditable]",
  "input:not([type=checkbox], [type=radio], [type=file], [type=search], [role=combobox])",
].join();

const textOf = (field: Element): string => ("value" in field ? String(field.value) : field.innerHTML);

interface Guard {
  /** Spread over the element that holds the fields. */
  watch: { onFocus(event: SyntheticEvent): void; onInput(event: SyntheticEvent): void };
  isDirty(): boolean;
  /** Closes at once if nothing was typed, and asks first otherwise. */
  close(): void;
  question: ReactNode;
}

/** Asks before typing is thrown away. `changed` tells of changes that are not typed into a field. */
export function useDiscardGuard(onClose: () => void, changed = false): Guard {
  const [fields] = useState(() => new Map<Element, { initial: string; typed: boolean }>());
  const [asking, setAsking] = useState(false);
  const cursor = useRef<{ field: Element | null; range?: Range }>({ field: null });

  function note({ target }: SyntheticEvent, typed: boolean): void {
    if (!(target instanceof Element) || !target.matches(TYPED)) return;
    const known = fields.get(target);
    if (typed) fields.set(target, { initial: known?.initial ?? "", typed });
    else if (!known?.typed) fields.set(target, { initial: textOf(target), typed });
  }
  const isDirty = (): boolean =>
    changed ||
    [...fields].some(
      ([field, { initial, typed }]) => typed && field.isConnected && textOf(field) !== initial,
    );

  function close(): void {
    if (!isDirty()) return onClose();
    const selection = getSelection();
    const range = selection?.rangeCount ? selection.getRangeAt(0).cloneRange() : undefined;
    cursor.current = { field: document.activeElement, range };
    setAsking(true);
  }

  function putCursorBack(event: Event): void {
    const { field, range } = cursor.current;
    if (!(field instanceof HTMLElement) || !field.isConnected) return;
    event.preventDefault();
    field.focus();
    if (field.isContentEditable && range)
      getSelection()?.setBaseAndExtent(
        range.startContainer,
        range.startOffset,
        range.endContainer,
        range.endOffset,
      );
  }

  const question = asking && (
    <AlertDialog.Root open onOpenChange={setAsking}>
      <AlertDialog.Portal>
        <AlertDialog.Overlay className="fixed inset-0 z-50 grid place-items-center bg-black/30 p-3">
          <AlertDialog.Content
            onCloseAutoFocus={putCursorBack}
            className="floating w-full max-w-sm rounded-xl p-5"
          >
            <AlertDialog.Title className="font-serif text-xl font-medium">
              Discard your changes?
            </AlertDialog.Title>
            <AlertDialog.Description className="mt-1.5 text-sm text-muted">
              What you entered has not been saved.
            </AlertDialog.Description>
            <div className="mt-4 flex justify-end gap-2">
              <AlertDialog.Cancel asChild>
                <Button>Keep editing</Button>
              </AlertDialog.Cancel>
              <AlertDialog.Action asChild>
                <Button variant="danger" onClick={onClose}>
                  Discard
                </Button>
              </AlertDialog.Action>
            </div>
          </AlertDialog.Content>
        </AlertDialog.Overlay>
      </AlertDialog.Portal>
    </AlertDialog.Root>
  );
  const watch = {
    onFocus: (event: SyntheticEvent) => note(event, false),
    onInput: (event: SyntheticEvent) => note(event, true),
  };
  return { watch, isDirty, close, question };
}
