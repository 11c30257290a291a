import { Ban, CircleAlert, CircleCheck, Eye, LoaderCircle, Send, Signature } from "lucide-react";
import type { ReactNode } from "react";
import { STATES, StatusBadge, type Status } from "@/components/ui/status-badges";
import type { Batch, BatchStatus } from "@/lib/api/batches";
import { isSuperseded } from "./flow";

const STATUSES: Record<BatchStatus, Status> = {
  ingesting: { label: "Reading", tone: "accent", icon: LoaderCircle },
  in_review: { label: "In review", tone: "accent", icon: Eye },
  approved: { label: "Signed", tone: "success", icon: Signature },
  pushing: { label: "Pushing", tone: "accent", icon: Send },
  pushed: { label: "Pushed", tone: "success", icon: CircleCheck },
  failed: { label: "Failed", tone: "danger", icon: CircleAlert },
  withdrawn: { label: "Withdrawn", tone: "neutral", icon: Ban },
};

export function BatchStatusBadge({ batch }: { batch: Batch }): ReactNode {
  if (batch.status === "in_review" && batch.signatures > 0) {
    return <StatusBadge label="Signed in part" tone="accent" icon={Signature} />;
  }
  return <StatusBadge {...(isSuperseded(batch) ? STATES.superseded : STATUSES[batch.status])} />;
}
