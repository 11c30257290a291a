"use client";
import { Dialog as Radix } from "radix-ui";
import { useRef, useState, type CSSProperties, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { leaveEscapeToField } from "@/components/ui/dialog";
import { QueryState } from "@/components/ui/query-state";
import { SkeletonRows } from "@/components/ui/skeleton";
import { useDiscardGuard } from "@/components/ui/use-discard-guard";
import { getDraft } from "@/lib/api/edits";
import { EditForm } from "./edit-form";
import type { Editing } from "./editable-parts";

const MARGIN = 8;

/** Positions the dialog over the part that is being edited, but inside the window. */
function placeOver(rect: DOMRect | undefined): CSSProperties {
  const { innerWidth, innerHeight } = window;
  const width = Math.min(Math.max((rect?.width ?? 0) + 56, 640), 860, innerWidth - 2 * MARGIN);
  const centred = (innerWidth - width) / 2;
  const left = Math.max(MARGIN, Math.min(rect ? rect.left - 28 : centred, innerWidth - width - MARGIN));
  const from = (edge: "top" | "bottom", distance: number): CSSProperties => {
    const offset = Math.max(MARGIN, distance);
    return { width, left, [edge]: offset, maxHeight: `calc(100dvh - ${offset + MARGIN}px)` };
  };
  // On a phone, the keyboard covers the lower half of the screen.
  if (innerWidth < 640) return from("top", 0);
  if (!rect) return from("top", innerHeight / 8);
  return rect.top < innerHeight / 2
    ? from("top", rect.top - 84)
    : from("bottom", innerHeight - rect.bottom - 110);
}

interface Props {
  id: number;
  editing: Editing;
  onSaved: (fixId: number) => void;
  onClose: () => void;
}

export function EditDialog({ id, editing: { part, rect }, onSaved, onClose }: Props): ReactNode {
  const opened = useApi(getDraft, { params: { id }, query: part }, { gcTime: 0, staleTime: "static" });
  const [changed, setChanged] = useState(false);
  const guard = useDiscardGuard(onClose, changed);
  const opener = useRef<Element>(null);
  return (
    <Radix.Root open onOpenChange={guard.close}>
      <Radix.Portal>
        {/* The overlay locks scrolling outside its own children, which must include the pickers. */}
        <Radix.Overlay className="fixed inset-0 z-50 bg-black/25">
          <Radix.Content
            aria-describedby={undefined}
            {...guard.watch}
            style={placeOver(rect)}
            onOpenAutoFocus={() => (opener.current = document.activeElement)}
            onCloseAutoFocus={() => opener.current instanceof HTMLElement && opener.current.focus()}
            onEscapeKeyDown={leaveEscapeToField}
            // A stray click must not throw away what was typed.
            onInteractOutside={(event) => guard.isDirty() && event.preventDefault()}
            className="floating fixed flex flex-col rounded-xl"
          >
            <Radix.Title className="eyebrow px-4 pt-3.5">Edit {opened.data?.name}</Radix.Title>
            <QueryState query={opened} skeleton={<SkeletonRows rows={2} />}>
              {(data) => (
                <EditForm
                  id={id}
                  part={part}
                  opened={data}
                  onChanged={setChanged}
                  onSaved={onSaved}
                  onClose={onClose}
                />
              )}
            </QueryState>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
      {guard.question}
    </Radix.Root>
  );
}
