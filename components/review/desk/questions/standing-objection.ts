import type { Objection } from "@/lib/api/decisions";
import type { DocumentView } from "@/lib/api/desk";

export type StandingObjection = Omit<Objection, "documents" | "title">;

/** The exclusion or request for changes that stands on an article. */
export function standingObjection({ decision }: DocumentView): StandingObjection | null {
  if (decision?.verdict !== "excluded" && decision?.verdict !== "changes_requested") return null;
  return { ...decision, verdict: decision.verdict };
}
