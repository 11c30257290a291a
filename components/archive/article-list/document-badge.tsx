import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { LEVELS, StateBadge } from "@/components/ui/status-badges";
import type { DocumentRow } from "@/lib/api/documents";

/** Words that are shown after "Approved", to say how the article was approved. */
export const VIA_WORDS = { read: "", bulk: " in bulk", sample: " by sample" };

/** The badge for any document, including those that take no decision. */
export function DocumentBadge({ document }: { document: DocumentRow }): ReactNode {
  const { kind, standing, state, blocked } = document;
  if (kind === "unreadable") {
    return (
      <Badge tone="danger" icon={LEVELS.error.icon}>
        Unreadable
      </Badge>
    );
  }
  if (standing === "withdrawn") return <Badge>Withdrawn</Badge>;
  if (standing === "superseded" || standing === "repeat") return <StateBadge state="superseded" />;
  if (kind === "stub" && state === "pending" && !blocked) return <Badge>Stub</Badge>;
  return <StateBadge state={state} blocked={blocked} />;
}
