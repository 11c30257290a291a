"use client";
import { ChevronDown, UserPlus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { formatNumber } from "@/components/ui/format";
import { Menu, MenuItem } from "@/components/ui/menu";
import { DecisionKind } from "@/lib/api/decisions";
import type { DocumentFilter, DocumentRow } from "@/lib/api/documents";
import { AssignDialog } from "./assign-dialog";
import type { BulkTarget } from "./bulk-target";
import { isObjection } from "./count-decision";
import { DecideDialog, DECISIONS } from "./decide-dialog";

const ACTIONS = [
  ...DecisionKind.options.map((action) => ({ action, ...DECISIONS[action] })),
  { action: "assign", label: "Assign", icon: UserPlus },
] as const;

const actionsFor = (objected: boolean): (typeof ACTIONS)[number][] =>
  ACTIONS.filter(({ action }) => objected || action !== "lift");

interface Props {
  filter: DocumentFilter;
  selected: DocumentRow[];
  /** The ids of the batches in review. */
  open: string[];
  onClear: () => void;
}

/** A menu that acts on the whole filter, and a floating bar that acts on the ticked rows. */
export function BulkActions({ filter, selected, open, onClear }: Props): ReactNode {
  const [asked, ask] = useState<{ action: DecisionKind | "assign"; target: BulkTarget } | null>(null);
  const dialog = asked && {
    target: asked.target,
    onClose: () => ask(null),
    onDone: () => {
      ask(null);
      onClear();
    },
  };
  return (
    <>
      <Menu
        trigger={
          <Button>
            All of these <ChevronDown className="-mr-1 text-muted" />
          </Button>
        }
      >
        {actionsFor(isObjection(filter.state)).map(({ action, label, icon }) => (
          <MenuItem key={action} icon={icon} onSelect={() => ask({ action, target: { filter } })}>
            {label}…
          </MenuItem>
        ))}
      </Menu>
      {selected.length > 0 && (
        <div
          role="group"
          aria-label="Selection"
          className="floating fixed inset-x-3 bottom-5 z-40 mx-auto flex flex-wrap items-center justify-center gap-x-1 rounded-xl p-1.5 sm:w-fit"
        >
          <span role="status" className="px-2.5 text-sm font-medium tabular-nums max-sm:flex-1">
            {formatNumber(selected.length)} selected
          </span>
          <div className="flex justify-between max-sm:order-last max-sm:w-full sm:gap-1">
            {actionsFor(selected.some(({ state }) => isObjection(state))).map(
              ({ action, label, icon: Icon }) => (
                <Button
                  key={action}
                  variant="ghost"
                  className="max-sm:px-2.5"
                  onClick={() => ask({ action, target: { rows: selected } })}
                >
                  <Icon className="max-sm:hidden" /> {label}
                </Button>
              ),
            )}
          </div>
          <IconButton icon={X} label="Clear the selection" onClick={onClear} />
        </div>
      )}
      {dialog &&
        (asked.action === "assign" ? (
          <AssignDialog {...dialog} />
        ) : (
          <DecideDialog decision={asked.action} open={open} {...dialog} />
        ))}
    </>
  );
}
