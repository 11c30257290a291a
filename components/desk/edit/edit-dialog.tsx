"use client";
import { Dialog as Radix } from "radix-ui";
import { useRef, type CSSProperties, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { QueryState } from "@/components/ui/query-state";
import { SkeletonRows } from "@/components/ui/skeleton";
import { getDraft } from "@/lib/api/edits";
import { EditForm } from "./edit-form";
import type { Editing } from "./editable-parts";

const MARGIN = 8;

/** Over the part that is edited, as far as the window allows. */
function placeOver(rect: DOMRect | undefined): CSSProperties {
  const { innerWidth, innerHeight } = window;
  const width = Math.min(Math.max((rect?.width ?? 0) + 56, 640), 860, innerWidth - 2 * MARGIN);
  const left = rect ? rect.left - 28 : (innerWidth - width) / 2;
  // A phone's keyboard takes the lower half.
  const top = innerWidth < 640 ? MARGIN : Math.min((rect?.top ?? innerHeight / 4) - 84, innerHeight - 520);
  const clamped = Math.max(MARGIN, top);
  return {
    width,
    top: clamped,
    left: Math.max(MARGIN, Math.min(left, innerWidth - width - MARGIN)),
    maxHeight: `calc(100dvh - ${clamped + MARGIN}px)`,
  };
}

interface Props {
  id: number;
  editing: Editing;
  onSaved: (fixId: number) => void;
  onClose: () => void;
}

export function EditDialog({ id, editing: { part, rect }, onSaved, onClose }: Props): ReactNode {
  const opened = useApi(getDraft, { params: { id }, query: part }, { gcTime: 0, staleTime: "static" });
  const touched = useRef(false);
  const opener = useRef<Element>(null);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-50 bg-black/25" />
        <Radix.Content
          aria-describedby={undefined}
          style={placeOver(rect)}
          onOpenAutoFocus={() => (opener.current = document.activeElement)}
          onCloseAutoFocus={() => opener.current instanceof HTMLElement && opener.current.focus()}
          onEscapeKeyDown={(event) =>
            document.activeElement?.matches("[data-takes-escape]") && event.preventDefault()
          }
          // A stray click must not throw away what was typed.
          onInteractOutside={(event) => touched.current && event.preventDefault()}
          className="floating fixed flex flex-col rounded-xl"
        >
          <Radix.Title className="eyebrow px-4 pt-3.5">Edit {opened.data?.name}</Radix.Title>
          <QueryState query={opened} skeleton={<SkeletonRows rows={2} />}>
            {(data) => (
              <EditForm
                id={id}
                part={part}
                opened={data}
                onTouch={() => (touched.current = true)}
                onSaved={onSaved}
                onClose={onClose}
              />
            )}
          </QueryState>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
