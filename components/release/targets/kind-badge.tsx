import { FlaskConical, Globe, Server } from "lucide-react";
import type { ReactNode } from "react";
import { StatusBadge, type Status } from "@/components/ui/status-badges";
import type { TargetKind } from "@/lib/api/targets";

const KINDS: Record<TargetKind, Status> = {
  sandbox: { label: "Sandbox", icon: FlaskConical, tone: "neutral" },
  staging: { label: "Staging Graf.ly", icon: Server, tone: "accent" },
  production: { label: "Real Graf.ly", icon: Globe, tone: "warning" },
};

export function KindBadge({ kind }: { kind: TargetKind }): ReactNode {
  return <StatusBadge {...KINDS[kind]} />;
}
