import { Crown, ImagePlus, ListPlus, Merge, Pencil, Replace, Trash2, type LucideIcon } from "lucide-react";
import type { ChosenMedium, OutlineBlock, Step } from "@/lib/api/arrangements";

/** A step that needs more from the editor first. */
export type Question =
  | { asks: "edit"; block: number }
  | { asks: "paragraph"; after: number | null }
  | { asks: "medium"; title: string; imageOnly?: boolean; step: (medium: ChosenMedium) => Step };

export interface Action {
  label: string;
  icon: LucideIcon;
  /** As `KeyboardEvent.key` gives it, in lower case. */
  key?: string;
  does: Step | Question;
}

/** What can be added after a block, or with `null` before the first. */
export const additions = (after: number | null): Action[] => [
  { label: "Add a paragraph", icon: ListPlus, key: "i", does: { asks: "paragraph", after } },
  {
    label: "Add a picture",
    icon: ImagePlus,
    key: "p",
    does: { asks: "medium", title: "Add a picture", step: (medium) => ({ do: "add-medium", after, medium }) },
  },
];

function replacing(block: number, picture?: number): Action {
  const step = (medium: ChosenMedium): Step => ({ do: "replace", block, picture, medium });
  const does: Question = {
    asks: "medium",
    title: "Replace the picture",
    imageOnly: picture !== undefined,
    step,
  };
  return { label: "Replace", icon: Replace, key: "enter", does };
}

const asHero = (medium: ChosenMedium): Action => ({
  label: "Use as hero",
  icon: Crown,
  key: "h",
  does: { do: "hero", medium },
});

export function blockActions({ position: block, editable, joinable, medium }: OutlineBlock): Action[] {
  const actions: (Action | false | null)[] = [
    editable && { label: "Edit or split", icon: Pencil, key: "enter", does: { asks: "edit", block } },
    joinable && { label: "Join with next", icon: Merge, key: "j", does: { do: "join", block } },
    medium && replacing(block),
    medium && !medium.missing && asHero({ key: medium.key }),
    ...additions(block),
    { label: "Remove", icon: Trash2, key: "delete", does: { do: "remove", block } },
  ];
  return actions.filter((action) => !!action);
}

/** For a picture inside a block's text. The keys belong to the block. */
export function pictureActions(block: number, picture: number, url: string): Action[] {
  const remove: Action = { label: "Remove", icon: Trash2, does: { do: "remove", block, picture } };
  return [replacing(block, picture), ...(url ? [asHero({ url })] : []), remove].map((action) => ({
    ...action,
    key: undefined,
  }));
}
