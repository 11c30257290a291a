import { Braces, Columns2, GitCompareArrows, Newspaper, Send, type LucideIcon } from "lucide-react";
import { z } from "zod";
import type { DocumentView } from "@/lib/api/desk";

export const View = z.enum(["legacy", "outgoing", "compare", "source", "revision"]);
export type View = z.infer<typeof View>;

/** What is sent is what is approved, so that is what an editor sees unless they ask for something else. */
export const DEFAULT_VIEW: View = "outgoing";

export const VIEWS: Record<View, { label: string; icon: LucideIcon }> = {
  legacy: { label: "Legacy", icon: Newspaper },
  outgoing: { label: "To Graf.ly", icon: Send },
  compare: { label: "Side by side", icon: Columns2 },
  source: { label: "Source", icon: Braces },
  revision: { label: "Revision", icon: GitCompareArrows },
};

export function canShow(view: View, { forms, previousId }: DocumentView): boolean {
  if (!forms) return view === "source";
  return view !== "revision" || previousId !== null;
}

export const viewFor = (wanted: View, article: DocumentView): View =>
  [wanted, DEFAULT_VIEW].find((view) => canShow(view, article)) ?? "source";
