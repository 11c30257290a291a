import {
  Ban,
  CircleAlert,
  CircleCheck,
  CircleDashed,
  CircleSlash,
  Eye,
  History,
  Info,
  LoaderCircle,
  MessageSquareWarning,
  Puzzle,
  Send,
  Signature,
  TriangleAlert,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";
import type { BatchStatus } from "@/lib/api/batches";
import type { DocumentState } from "@/lib/api/documents";
import type { Level } from "@/lib/api/findings";
import { Badge } from "./badge";
import type { Tone } from "./tone";

export interface Status {
  label: string;
  tone: Tone;
  icon: LucideIcon;
}

export const LEVELS: Record<Level, Status> = {
  error: { label: "Error", tone: "danger", icon: CircleAlert },
  warning: { label: "Warning", tone: "warning", icon: TriangleAlert },
  gap: { label: "Gap", tone: "gap", icon: Puzzle },
  note: { label: "Note", tone: "neutral", icon: Info },
};

export const STATES: Record<DocumentState | "blocked" | "lapsed" | "superseded", Status> = {
  pending: { label: "Pending", tone: "neutral", icon: CircleDashed },
  blocked: { label: "Blocked", tone: "danger", icon: CircleAlert },
  approved: { label: "Approved", tone: "success", icon: CircleCheck },
  changes_requested: { label: "Changes requested", tone: "warning", icon: MessageSquareWarning },
  excluded: { label: "Excluded", tone: "neutral", icon: CircleSlash },
  lapsed: { label: "Lapsed", tone: "warning", icon: History },
  superseded: { label: "Superseded", tone: "neutral", icon: History },
};

const BATCH_STATUSES: Record<BatchStatus, Status> = {
  ingesting: { label: "Reading", tone: "accent", icon: LoaderCircle },
  in_review: { label: "In review", tone: "accent", icon: Eye },
  approved: { label: "Signed", tone: "success", icon: Signature },
  pushing: { label: "Pushing", tone: "accent", icon: Send },
  pushed: { label: "Pushed", tone: "success", icon: CircleCheck },
  failed: { label: "Failed", tone: "danger", icon: CircleAlert },
  withdrawn: { label: "Withdrawn", tone: "neutral", icon: Ban },
};

const badge = ({ label, ...look }: Status): ReactNode => <Badge {...look}>{label}</Badge>;

export const LevelBadge = ({ level }: { level: Level }): ReactNode => badge(LEVELS[level]);

/** A pending article that has an error shows as blocked. */
export const StateBadge = ({
  state,
  blocked,
}: {
  state: keyof typeof STATES;
  blocked?: boolean;
}): ReactNode => badge(STATES[blocked && state === "pending" ? "blocked" : state]);

export const BatchStatusBadge = ({ status }: { status: BatchStatus }): ReactNode =>
  badge(BATCH_STATUSES[status]);
