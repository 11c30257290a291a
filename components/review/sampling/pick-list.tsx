import { BookOpen, Check, History, Pencil } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { href } from "@/components/api/search";
import { STATES, StatusBadge, type Status } from "@/components/ui/status-badges";
import type { DocumentFilter } from "@/lib/api/documents";
import type { SamplePick } from "@/lib/api/sampling";

function statusOf({ defect, read, replaced, blocked }: SamplePick): Status {
  if (defect === "corrected")
    return { label: read ? "Corrected by hand" : "Corrected, undecided", tone: "warning", icon: Pencil };
  if (defect) return { ...STATES[defect], tone: "warning" };
  if (read) return { label: "Read", tone: "success", icon: Check };
  if (replaced) return { label: "Replaced", tone: "warning", icon: History };
  return blocked ? STATES.blocked : { label: "To read", tone: "neutral", icon: BookOpen };
}

interface Props {
  label: string;
  picks: (SamplePick & { covers?: string[] })[];
  /** The filter for the review queue when one of these articles is opened. */
  filter: DocumentFilter;
}

export function PickList({ label, picks, filter }: Props): ReactNode {
  return (
    <ul aria-label={label} className="divide-y">
      {picks.map((pick) => (
        <li key={pick.documentId}>
          <Link
            href={href(`/articles/${pick.documentId}`, filter)}
            className="flex items-start gap-3 px-4 py-2.5 -outline-offset-2 hover:bg-hover/60"
          >
            <span className="min-w-0 flex-1">
              <span className="headline block truncate">{pick.title || "Untitled"}</span>{" "}
              {pick.covers && <span className="block text-xs text-muted">{pick.covers.join(" · ")}</span>}
            </span>{" "}
            <StatusBadge {...statusOf(pick)} />
          </Link>
        </li>
      ))}
    </ul>
  );
}
