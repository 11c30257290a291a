"use client";
import {
  Check,
  CircleCheck,
  CircleDashed,
  CircleHelp,
  Ellipsis,
  PenLine,
  Plus,
  Search,
  Undo2,
} from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { StatusBadge, type Status } from "@/components/ui/status-badges";
import { decideMatch, type CatalogueMatch, type MatchState } from "@/lib/api/catalogue";
import type { Target } from "@/lib/api/targets";
import type { TagContext } from "@/lib/grafly/catalogue/item";
import type { CatalogueItem } from "@/lib/grafly/catalogue/item";
import { detailOf, KIND_WORDS } from "./catalogue-words";
import { CreateItemDialog } from "./create-item-dialog";
import { PickItemDialog } from "./pick-item-dialog";

export const STATES: Record<MatchState, Status> = {
  doubtful: { label: "Doubtful", tone: "warning", icon: CircleHelp },
  missing: { label: "Missing", tone: "neutral", icon: CircleDashed },
  matched: { label: "Matched", tone: "success", icon: CircleCheck },
  own: { label: "Kept", tone: "accent", icon: PenLine },
};

function Item({ item }: { item: CatalogueItem }): ReactNode {
  return (
    <span className="min-w-0">
      {item.name} <span className="text-xs text-muted">{detailOf(item)}</span>
    </span>
  );
}

interface Props {
  target: Target;
  match: CatalogueMatch;
  contexts: TagContext[];
}

export function MatchRow({ target, match, contexts }: Props): ReactNode {
  const { key, kind, name, state, item, candidates, decidedBy } = match;
  const [mayDecide, mayCreate] = [useMay("settle"), useMay("sign")];
  const [dialog, setDialog] = useState<"pick" | "create" | null>(null);
  const close = (): void => setDialog(null);
  const decide = useApiMutation(decideMatch, { success: `Remembered for “${name}”.`, onSuccess: close });
  const params = { id: target.id };
  const matchTo = (itemId: string): void => decide.mutate({ params, body: { key, choice: "match", itemId } });

  return (
    <li
      aria-label={name}
      className="grid grid-cols-[1fr_auto_auto] items-center gap-x-3 gap-y-1.5 px-4 py-2 wrap-anywhere md:grid-cols-[2fr_6rem_3fr_auto]"
    >
      <span className="min-w-0">
        <span className="font-medium">{name || "Unnamed"}</span>{" "}
        <span className="text-xs text-muted">{KIND_WORDS[kind]}</span>
      </span>
      <span>
        <StatusBadge {...STATES[state]} />
      </span>
      <div className="flex min-w-0 flex-col gap-1 max-md:order-last max-md:col-span-full">
        {item && <Item item={item} />}
        {candidates.map((candidate) => (
          <div key={candidate.id} className="flex items-center justify-between gap-3">
            <Item item={candidate} />
            {mayDecide && (
              <Button
                size="sm"
                icon={Check}
                aria-label={`Confirm ${candidate.name} for ${name}`}
                onClick={() => matchTo(candidate.id)}
              >
                Confirm
              </Button>
            )}
          </div>
        ))}
        {!item && candidates.length === 0 && (
          <span className="text-muted">The push creates it as it is spelt.</span>
        )}
        {decidedBy && <span className="text-xs text-muted">Chosen by {decidedBy}</span>}
      </div>
      {mayDecide && (
        <Menu trigger={<Button size="sm" variant="ghost" icon={Ellipsis} aria-label={`More for ${name}`} />}>
          <MenuItem icon={Search} onSelect={() => setDialog("pick")}>
            Choose a match…
          </MenuItem>
          {mayCreate && !item && kind !== "tag" && (
            <MenuItem icon={Plus} onSelect={() => setDialog("create")}>
              Create it on the target…
            </MenuItem>
          )}
          {(state === "doubtful" || state === "matched") && (
            <MenuItem icon={PenLine} onSelect={() => decide.mutate({ params, body: { key, choice: "own" } })}>
              Keep its own spelling
            </MenuItem>
          )}
          {decidedBy && (
            <MenuItem
              icon={Undo2}
              onSelect={() => decide.mutate({ params, body: { key, choice: "forget" } })}
            >
              Undo the choice
            </MenuItem>
          )}
        </Menu>
      )}
      {dialog === "pick" && (
        <PickItemDialog target={target} match={match} onChoose={matchTo} onClose={close} />
      )}
      {dialog === "create" && (
        <CreateItemDialog target={target} match={match} contexts={contexts} onClose={close} />
      )}
    </li>
  );
}
