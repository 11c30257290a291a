import { Archive, ArrowRight, CirclePause, Eraser, Puzzle, Shuffle } from "lucide-react";
import type { ReactNode } from "react";
import { StatusBadge, type Status } from "@/components/ui/status-badges";
import type { Resolution } from "@/lib/api/findings";
import type { Gap } from "@/lib/api/gaps";

const SETTLED: Record<Resolution["action"], Status> = {
  map: { label: "Mapped", tone: "success", icon: Shuffle },
  keep: { label: "Kept", tone: "success", icon: Archive },
  drop: { label: "Dropped", tone: "success", icon: Eraser },
  pass: { label: "Passed", tone: "success", icon: ArrowRight },
  hold: { label: "Held", tone: "warning", icon: CirclePause },
};

const OPEN: Status = { label: "Open", tone: "gap", icon: Puzzle };

export function GapStatus({ gap: { settled } }: { gap: Pick<Gap, "settled"> }): ReactNode {
  return <StatusBadge {...(settled ? SETTLED[settled.resolution.action] : OPEN)} />;
}
