import { formatDateTime } from "@/components/ui/format";
import type { LiveCopy } from "@/lib/api/documents";

/** A copy in a sandbox is never called live, so that a rehearsal does not look like delivery. */
export function liveLabel({ confirmed, targetKind, targetName }: LiveCopy): string {
  if (!confirmed) return `May have reached ${targetName}`;
  return targetKind === "sandbox" ? `Rehearsed on ${targetName}` : `Live on ${targetName}`;
}

export function liveSentence(copy: LiveCopy): string {
  const since = copy.since
    ? `${copy.targetKind === "sandbox" ? "," : " since"} ${formatDateTime(copy.since)}`
    : "";
  return `${liveLabel(copy)}${since}${copy.graflyId ? `, with the Graf.ly id ${copy.graflyId}` : ""}`;
}
