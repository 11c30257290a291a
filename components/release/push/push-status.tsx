import { Ban, CircleAlert, CircleCheck, Clock, Pause, Send, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { StatusBadge, type Status } from "@/components/ui/status-badges";
import type { Push } from "@/lib/api/push";

export function lookOf({ status, queued, failed, changed }: Push): Status {
  if (status === "running")
    return { label: queued ? "Queued" : "Running", tone: "accent", icon: queued ? Clock : Send };
  if (status === "paused") return { label: "Paused", tone: "warning", icon: Pause };
  if (status === "cancelled") return { label: "Cancelled", tone: "neutral", icon: Ban };
  if (failed > 0) return { label: "Finished with failures", tone: "danger", icon: CircleAlert };
  if (changed > 0) return { label: "Finished, changes not sent", tone: "warning", icon: TriangleAlert };
  return { label: "Finished", tone: "success", icon: CircleCheck };
}

export function PushStatus({ push }: { push: Push }): ReactNode {
  return <StatusBadge {...lookOf(push)} />;
}
