"use client";
import clsx from "clsx";
import { Check, CircleSlash, MessageSquareWarning, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Kbd } from "@/components/ui/kbd";
import type { DecisionKind } from "@/lib/api/decisions";
import type { Act, QueueState } from "./queue/review-queue";

const DONE: Record<Act["kind"], string> = {
  approve: "Approved",
  request_changes: "Requested changes to",
  exclude: "Excluded",
  edit: "Corrected",
};

/** The editor's last action, with a button to undo it. */
export function LastAct({ state, onUndo }: { state: QueueState; onUndo: () => void }): ReactNode {
  const { undone } = state;
  const act = state.acts.at(-1);
  const told = undone ?? act;
  return (
    <div className={clsx("flex h-7 items-center gap-2 text-xs text-muted", !told && "max-lg:hidden")}>
      <p role="status" className="min-w-0 flex-1 truncate">
        {told ? (
          <>
            <span className="font-medium text-ink">
              {undone
                ? `Undid your ${undone.kind === "edit" ? "correction to" : "decision on"}`
                : DONE[told.kind]}
            </span>{" "}
            “{told.title}”
          </>
        ) : (
          <>
            Press <Kbd>?</Kbd> to see all the keys.
          </>
        )}
      </p>
      {act && (
        <Button size="sm" variant="ghost" icon={Undo2} onClick={onUndo} className="-mr-2">
          Undo <Key>U</Key>
        </Button>
      )}
    </div>
  );
}

const Key = ({ children }: { children: string }): ReactNode => (
  <span aria-hidden className="flex max-lg:hidden">
    <Kbd>{children}</Kbd>
  </span>
);

interface Props {
  /** False until the article has been on screen long enough to have been seen. */
  ready: boolean;
  /** Why it cannot be approved. */
  obstacle: string | null;
  /** A stub can only be excluded. */
  stub: boolean;
  onDecide: (decision: DecisionKind) => void;
}

export function DecisionBar({ ready, obstacle, stub, onDecide }: Props): ReactNode {
  const button = (decision: DecisionKind, key: string) => ({
    "aria-disabled": !ready,
    "aria-keyshortcuts": key,
    onClick: () => onDecide(decision),
  });
  return (
    <div
      role="group"
      aria-label="Decision"
      className="flex touch-manipulation flex-row-reverse gap-2 lg:flex-row lg:flex-wrap"
    >
      <Button
        {...button("approve", "a")}
        variant={obstacle ? "secondary" : "primary"}
        size="lg"
        icon={obstacle ? undefined : Check}
        aria-disabled={!ready || obstacle !== null}
        className={clsx(
          "min-w-0 flex-1 max-lg:h-11 max-lg:px-2 lg:basis-full",
          obstacle && "border-dashed text-muted shadow-none",
        )}
      >
        <span className="truncate">{obstacle ?? "Approve"}</span> {!obstacle && <Key>A</Key>}
      </Button>
      <Button {...button("request_changes", "r")} disabled={stub} className="max-lg:h-11 lg:flex-auto">
        <MessageSquareWarning className="max-sm:hidden" /> Request changes <Key>R</Key>
      </Button>
      <Button {...button("exclude", "x")} className="max-lg:h-11 lg:flex-auto">
        <CircleSlash className="max-sm:hidden" /> Exclude <Key>X</Key>
      </Button>
    </div>
  );
}
