import { z } from "zod";
import type { DocumentView } from "@/lib/api/desk";

export const View = z.enum(["legacy", "outgoing", "compare", "source", "revision", "original"]);
export type View = z.infer<typeof View>;

/** An editor approves what will be sent, so the default view shows that. */
export const DEFAULT_VIEW: View = "outgoing";

export const VIEW_NAMES: Record<View, string> = {
  legacy: "Legacy",
  outgoing: "To Graf.ly",
  compare: "Side by side",
  source: "Source",
  revision: "Revision",
  original: "Original",
};

export function canShow(view: View, { forms, previousId }: DocumentView): boolean {
  if (!forms) return view === "source";
  return view !== "revision" || previousId !== null;
}

export const viewFor = (wanted: View, article: DocumentView): View =>
  [wanted, DEFAULT_VIEW].find((view) => canShow(view, article)) ?? "source";
