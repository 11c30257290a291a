import {
  CircleAlert,
  CircleCheck,
  CircleDashed,
  CircleSlash,
  History,
  Info,
  MessageSquareWarning,
  Puzzle,
  TriangleAlert,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";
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

export const StatusBadge = ({ label, ...look }: Status): ReactNode => <Badge {...look}>{label}</Badge>;

export const LevelBadge = ({ level }: { level: Level }): ReactNode => <StatusBadge {...LEVELS[level]} />;

/** A pending article that has an error shows as blocked. */
export const StateBadge = ({
  state,
  blocked,
}: {
  state: keyof typeof STATES;
  blocked?: boolean;
}): ReactNode => <StatusBadge {...STATES[blocked && state === "pending" ? "blocked" : state]} />;
