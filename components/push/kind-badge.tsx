import { FlaskConical, Globe, Server, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { TargetKind } from "@/lib/api/targets";

export const KINDS: Record<TargetKind, { label: string; icon: LucideIcon; tone: Tone }> = {
  sandbox: { label: "Sandbox", icon: FlaskConical, tone: "neutral" },
  staging: { label: "Staging Graf.ly", icon: Server, tone: "accent" },
  production: { label: "Real Graf.ly", icon: Globe, tone: "warning" },
};

export function KindBadge({ kind }: { kind: TargetKind }): ReactNode {
  const { label, icon, tone } = KINDS[kind];
  return (
    <Badge tone={tone} icon={icon}>
      {label}
    </Badge>
  );
}
