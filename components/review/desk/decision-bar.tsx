"use client";
import clsx from "clsx";
import { Check, CircleSlash, LockOpen, MessageSquareWarning, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Kbd } from "@/components/ui/kbd";
import type { DecisionKind, Objection } from "@/lib/api/decisions";
import type { Act, QueueState } from "./queue/review-queue";

const DONE: Record<Act["kind"], string> = {
  approve: "Approved",
  request_changes: "Requested changes to",
  exclude: "Excluded",
  lift: "Lifted the objection to",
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

export interface DecisionBarProps {
  /** False until the article has been on screen long enough to have been seen. */
  ready: boolean;
  /** Why it cannot be approved. */
  obstacle: string | null;
  /** A stub can only be excluded. */
  stub: boolean;
  /** A signed article can only be excluded, too. */
  signed: boolean;
  objection: Objection["verdict"] | null;
  onDecide: (decision: DecisionKind) => void;
}

export function DecisionBar({
  ready,
  obstacle,
  stub,
  signed,
  objection,
  onDecide,
}: DecisionBarProps): ReactNode {
  const button = (decision: DecisionKind, key: string) => ({
    "aria-disabled": !ready,
    "aria-keyshortcuts": key,
    onClick: () => onDecide(decision),
  });
  const lift = (
    <Button {...button("lift", "l")} className="max-lg:h-11 lg:flex-auto">
      <LockOpen className="max-sm:hidden" /> {objection === "excluded" ? "Lift" : "Lift request"} <Key>L</Key>
    </Button>
  );
  const exclude = (
    <Button {...button("exclude", "x")} className="max-lg:h-11 lg:flex-auto">
      <CircleSlash className="max-sm:hidden" /> Exclude <Key>X</Key>
    </Button>
  );
  if (signed) {
    return (
      <div role="group" aria-label="Decision" className="flex gap-2">
        {objection && lift}
        {objection !== "excluded" && exclude}
      </div>
    );
  }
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
        <span className="truncate">{obstacle ?? (objection ? "Lift and approve…" : "Approve")}</span>{" "}
        {!obstacle && <Key>A</Key>}
      </Button>
      {objection === "changes_requested" ? (
        lift
      ) : (
        <Button {...button("request_changes", "r")} disabled={stub} className="max-lg:h-11 lg:flex-auto">
          <MessageSquareWarning className="max-sm:hidden" /> Request changes <Key>R</Key>
        </Button>
      )}
      {objection === "excluded" ? lift : exclude}
    </div>
  );
}
